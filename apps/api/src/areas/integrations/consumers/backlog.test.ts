import { expect, test } from "vitest";
import { startDripline } from "../../../testing/start-dripline.ts";
import { MAX_SCANNED_EVENTS } from "../events/read-events.ts";

test("a count of waiting events says when it stopped short", async () => {
  const { app, db, workspaceId, mutate, query } = await startDripline();
  await mutate("consumerGroupCreate", { input: { name: "rare", topics: ["list.paused"] } });
  const record = (topic, count) => db.$executeRaw`
    INSERT INTO "Event" ("workspaceId", "topic", "data", "occurredAt")
    SELECT ${workspaceId}, ${topic}, '{}', ${app.clock.now()} FROM generate_series(1, ${count}::int)`;
  const backlog = async () =>
    (await query("{ consumerGroups { waitingCount mayHaveMoreWaiting } }")).consumerGroups[0];

  await record("list.paused", 2);
  expect(await backlog()).toEqual({ waitingCount: 2, mayHaveMoreWaiting: false });
  await record("message.sent", MAX_SCANNED_EVENTS);
  await record("list.paused", 1);
  expect(await backlog()).toEqual({ waitingCount: 2, mayHaveMoreWaiting: true });
});
