import { expect, test } from "vitest";
import { startDripline } from "../../../testing/start-dripline.ts";
import { scanNextWorkspace } from "./scan-job.ts";

test("a large workspace shows the pairs of its last scan, less those dealt with since", async () => {
  const { app, createList, addSubscriber, query, mutate, runFor } = await startDripline();
  const list = await createList();
  const ids = [];
  for (const email of ["cy@hotmail.com", "cy@hotmial.com", "al@example.com", "al+a@example.com"])
    ids.push(await addSubscriber(list, email));
  const duplicates = async () =>
    (await query("{ duplicates { scannedAt nodes { otherSubscriber { email } } } }")).duplicates;
  const others = async () => (await duplicates()).nodes.map((pair) => pair.otherSubscriber.email);

  expect([await scanNextWorkspace(app, 3), await scanNextWorkspace(app, 3)]).toEqual([true, false]);
  await addSubscriber(list, "al+b@example.com");
  expect(await others()).toEqual(["al+a@example.com", "cy@hotmial.com"]);
  await mutate("subscriberMerge", { subscriberId: ids[0], otherSubscriberId: ids[1] });
  expect(await others()).toEqual(["al+a@example.com"]);

  await app.db.duplicateScan.updateMany({ data: { scannedAt: new Date(0) } });
  await scanNextWorkspace(app, 3);
  expect(await others()).toEqual(["al+b@example.com", "al+a@example.com"]);

  // By the worker's own measure this workspace is small.
  await runFor({ minutes: 16 });
  expect((await duplicates()).scannedAt).toBeNull();
});
