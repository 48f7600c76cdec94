import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startInstallation, stop } from "../../testing/start-installation.ts";

const DRIPLINE_SECRET = "a secret for tests only";
const start = () => startInstallation(`DRIPLINE_SECRET=${DRIPLINE_SECRET}`);

/** Waits for three heartbeats, at each of which a worker that took work would have swept. */
async function letSweep({ sql }) {
  const seenAt = async () => (await sql('SELECT max("seenAt") AS at FROM "Worker"'))[0].at;
  for (let beat = 0; beat < 3; beat++) await expect.poll(seenAt).not.toEqual(await seenAt());
}

test("a worker without the Postmark token claims nothing, says why, and leaves the mail to another", async () => {
  const dripline = await start();
  const { client, list, sql, postmark } = dripline;
  const bare = await dripline.elsewhere({ DRIPLINE_SECRET, POSTMARK_SERVER_TOKEN: "" });
  const worker = await bare.serve("worker");
  for (let each = 0; each < 20; each++) await client.addSubscriber(list, `a${each}@example.com`);
  await letSweep(dripline);

  expect(await sql('SELECT FROM "Batch"')).toEqual([]);
  const why = /would send to the Mailbox, and the API is set to Postmark/;
  expect(worker.stderr.match(new RegExp(why, "g"))).toHaveLength(1);
  expect(await dripline.waiting()).toEqual([
    { pid: worker.pid, problem: expect.stringMatching(why) },
  ]);
  expect(await client.query("{ delivery { workerCount } }")).toEqual({
    delivery: { workerCount: 0 },
  });
  expect((await dripline.run("doctor")).stdout).toContain(`Process ${worker.pid} on`);

  await dripline.serve("worker");
  for (let each = 0; each < 20; each++) await client.addSubscriber(list, `b${each}@example.com`);
  await expect.poll(() => postmark.accepted.length).toBe(40);
  expect(await sql('SELECT FROM "MailboxEmail"')).toEqual([]);
});

test("workers stop and resume by themselves as the API restarts with other settings", async () => {
  const dripline = await start();
  const PUBLIC_URL = "http://127.0.0.1:1";
  const old = await dripline.serve("worker");
  const moved = await (await dripline.elsewhere({ DRIPLINE_SECRET, PUBLIC_URL })).serve("worker");
  const problem = expect.stringContaining("PUBLIC_URL");
  expect(await dripline.waiting()).toEqual([{ pid: moved.pid, problem }]);

  await stop(dripline.api);
  dripline.setEnvFile(`DRIPLINE_SECRET=${DRIPLINE_SECRET}\nPUBLIC_URL=${PUBLIC_URL}`);
  await dripline.serve("api");
  await dripline.welcome("ada@example.com");
  expect(dripline.postmark.accepted[0].TextBody).toContain(`${PUBLIC_URL}/unsubscribe/`);
  await expect.poll(dripline.waiting).toEqual([{ pid: old.pid, problem }]);
});

test("a worker whose clock is two days out sends nothing early, and resumes when it is set", async () => {
  const dripline = await start();
  const { client, list, postmark, folder } = dripline;
  const [shim, shift] = [join(folder, "clock.cjs"), join(folder, "shift")];
  const setClock = (hours) => writeFileSync(shift, `${hours}`);
  setClock(0);
  writeFileSync(
    shim,
    `const Real = Date;
    const now = () => Real.now() + 3600e3 * require("node:fs").readFileSync(${JSON.stringify(shift)}, "utf8");
    globalThis.Date = new Proxy(Real, {
      construct: (_, given, target) => Reflect.construct(Real, given.length ? given : [now()], target),
      get: (_, name) => (name === "now" ? now : Real[name]),
    });`,
  );
  const machine = await dripline.elsewhere({
    DRIPLINE_SECRET,
    NODE_OPTIONS: `--require "${shim}"`,
  });
  const input = { subject: "News", body: "Hello", listIds: [list.id] };
  const { id } = await client.mutate("broadcastCreate", { input });
  const first = await machine.serve("worker");
  await dripline.welcome("ada@example.com");
  await client.mutate("broadcastSchedule", { id, sendAt: new Date(Date.now() + 86_400_000) });
  await stop(first);

  setClock(48);
  const { pid } = await machine.serve("worker");
  await letSweep(dripline);
  expect(await dripline.waiting()).toEqual([{ pid, problem: expect.stringContaining("ahead of") }]);
  setClock(-48);
  await expect
    .poll(dripline.waiting)
    .toEqual([{ pid, problem: expect.stringContaining("behind") }]);

  setClock(0);
  await dripline.welcome("bob@example.com");
  expect(postmark.accepted.map(({ Subject }) => Subject)).toEqual(["Welcome", "Welcome"]);
  expect(await dripline.sql('SELECT FROM "Message"')).toHaveLength(2);
});

test("whatever signs is refused under another secret, until the lost one is given up", async () => {
  const dripline = await start();
  const wrong = await dripline.elsewhere({ DRIPLINE_SECRET: "another secret altogether" });
  for (const command of [
    "start --no-admin",
    "api",
    "worker",
    "backup backup.zip",
    "secret rotate",
    "user reset-password --email owner@example.com",
  ]) {
    expect(await wrong.run(...command.split(" ")), command).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(
        /^This is not the secret[^.\n]*"dripline secret reset"[^.\n]*\.\n$/,
      ),
    });
  }
  const doctor = await wrong.run("doctor", "--register-webhook");
  expect(doctor.stdout).toContain("This is not the secret");
  expect(doctor.stdout).toContain("No webhook points to");
  // The emergency stop signs nothing.
  expect((await wrong.run("sending", "pause")).code).toBe(0);

  expect((await dripline.run("secret", "reset")).stderr).toContain("nothing to reset");
  expect((await wrong.run("secret", "reset")).code).toBe(0);
  await wrong.serve("api");
  expect((await dripline.run("worker")).stderr).toContain("This is not the secret");
});
