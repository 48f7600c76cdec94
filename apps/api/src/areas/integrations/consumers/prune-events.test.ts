import { expect, test } from "vitest";
import { addEvents, consumerState, publish, readAll } from "../../../testing/event-client.ts";
import { startDripline } from "../../../testing/start-dripline.ts";
import { PRUNE_BATCH } from "./prune-events.ts";

const env = { DRIPLINE_EVENT_DAYS: "10" };

test("old events go, newer ones stay, and a cursor from before the gap is refused", async () => {
  const dripline = await startDripline({ env });
  await publish(dripline, dripline, "first");
  const behind = await readAll(dripline);
  await addEvents(
    dripline.db,
    dripline.workspaceId,
    "custom.old",
    2 * PRUNE_BATCH,
    dripline.clock.now(),
  );
  await publish(dripline, dripline, "last");
  const { eventCursor: caughtUp } = await dripline.query("{ eventCursor }");
  await dripline.wait({ days: 10 });
  expect(await dripline.db.event.count()).toBe(2 * PRUNE_BATCH + 2);
  await publish(dripline, dripline, "new");

  await dripline.wait({ hours: 1 });
  expect((await readAll(dripline)).topics).toEqual(["custom.new"]);
  expect((await readAll(dripline, { after: caughtUp })).topics).toEqual(["custom.new"]);
  await expect(readAll(dripline, { after: behind.cursor })).rejects.toThrow(
    /removed for their age/,
  );
});

test("a consumer is told how many events it lost to their age", async () => {
  const dripline = await startDripline({ env });
  const { id } = await dripline.mutate("consumerGroupCreate", {
    input: { name: "Shop", topics: ["custom.*"] },
  });
  await publish(dripline, dripline, "handled", "dead", "out", "unread", "not.wanted");
  const [handled, dead] = await dripline.mutate("consumerGroupPull", { id, limit: 3 }, "receipt");
  await dripline.mutate("consumerGroupAcknowledge", { id, receipts: [handled.receipt] });
  await dripline.mutate("consumerGroupReject", { id, receipts: [dead.receipt] });

  await dripline.wait({ days: 11 });
  expect(await consumerState(dripline, "consumerGroup", id)).toEqual({
    expiredCount: 3,
    waitingCount: 0,
    deadCount: 0,
    deliveries: [],
  });
  expect(dripline.logged.filter(({ level }) => level === "warn")).toMatchObject([
    { name: "Shop", count: 3 },
  ]);
  await publish(dripline, dripline, "new");
  expect(await dripline.mutate("consumerGroupPull", { id }, "event { topic }")).toEqual([
    { event: { topic: "custom.new" } },
  ]);
});
