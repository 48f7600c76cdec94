import { expect, test } from "vitest";
import { startDripline } from "../../testing/start-dripline.ts";
import { createInstall } from "../testing/install.ts";

test("a broadcast is listed, started, paused, resumed and cancelled from the command line", async () => {
  // The command keeps real time, so this clock starts a little ahead of it.
  const dripline = await startDripline({ startAt: new Date(Date.now() + 600_000) });
  const install = await createInstall({ DATABASE_URL: dripline.databaseUrl });
  const list = await dripline.createList();
  await dripline.addSubscriber(list, "ada@example.com");
  const input = { name: "News", subject: "News", body: "Hi", listIds: [list.id] };
  const { id } = await dripline.mutate("broadcastCreate", { input });
  const line = async (...words) => (await install.run("broadcast", ...words)).stdout;

  expect(await line("start", id)).toBe(`${id}\tSCHEDULED\t0/0\tNews\n`);
  expect(await line("pause", id)).toContain("PAUSED");
  await dripline.drain();
  expect(dripline.postmark.accepted).toEqual([]);
  await line("resume", id);
  await dripline.drain();
  expect(await line("list")).toBe(`${id}\tSENT\t1/1\tNews\n`);
  expect(await install.run("broadcast", "cancel", id)).toMatchObject({
    code: 1,
    stdout: "",
    stderr: "This broadcast has been sent, so it cannot be cancelled.\n",
  });
});
