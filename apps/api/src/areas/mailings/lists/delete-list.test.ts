import { expect, test } from "vitest";
import { startDripline } from "../../../testing/start-dripline.ts";
import { SUBSCRIBERS_PER_STEP } from "../../audience/fields/delete-field.ts";
import { MEMBERS_PER_STEP } from "./delete-list.ts";

test("a large list and field lose nothing when their deletion is refused, and everything when it is not", async () => {
  const { app, db, workspaceId, createList, mutate, attempt } = await startDripline();
  const list = await createList();
  const field = await mutate("fieldCreate", { input: { label: "City", type: "TEXT" } });
  const size = Math.max(MEMBERS_PER_STEP, SUBSCRIBERS_PER_STEP) + 10;
  const now = app.clock.now();
  await db.$executeRaw`
    WITH crowd AS (
      INSERT INTO "Subscriber" ("workspaceId", "email", "fields", "createdAt")
      SELECT ${workspaceId}, n || '@example.com', '{"city": "Oslo", "age": 1}', ${now} FROM generate_series(1, ${size}::int) n
      RETURNING *)
    INSERT INTO "Membership" ("workspaceId", "listId", "subscriberId", "status", "createdAt", "changedAt")
    SELECT "workspaceId", ${list.id}, "id",
      CASE WHEN "email" = '1@example.com' THEN 'UNSUBSCRIBED' ELSE 'ACTIVE' END::"MembershipStatus", ${now}, ${now}
    FROM crowd`;
  const conditions = [
    { subject: "LIST", operator: "IS", targetId: list.id },
    { subject: "FIELD", operator: "IS_SET", targetId: field.id },
  ];
  const segment = await mutate("segmentCreate", {
    input: { name: "Placed", filter: { match: "ALL", conditions } },
  });
  const deleteBoth = async () => [
    (await attempt("listDelete", { id: list.id })).userErrors.length,
    (await attempt("fieldDelete", { id: field.id })).userErrors.length,
  ];
  const standing = async () => ({
    members: await db.membership.count(),
    cleared: await db.subscriber.count({ where: { fields: { equals: { age: 1 } } } }),
    optedOut: await db.subscriber.count({ where: { leftEverything: true } }),
    events: await db.event.count({ where: { topic: { in: ["list.deleted", "field.deleted"] } } }),
  });

  expect(await deleteBoth()).toEqual([1, 1]);
  expect(await standing()).toEqual({ members: size, cleared: 0, optedOut: 0, events: 0 });
  await mutate("segmentDelete", { id: segment.id });
  expect(await deleteBoth()).toEqual([0, 0]);
  expect(await standing()).toEqual({ members: 0, cleared: size, optedOut: 1, events: 2 });
});
