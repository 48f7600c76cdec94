import { expect, test } from "vitest";
import { borrowDatabase } from "./borrow-database.ts";

test("the next test gets the same connections, and none of the rows", async () => {
  const first = await borrowDatabase();
  const { db } = first.connection;
  const { id } = await db.workspace.create({
    data: { name: "Left behind", createdAt: new Date() },
  });
  await db.subscriber.create({
    data: { workspaceId: id, email: "a@example.com", createdAt: new Date() },
  });
  await db.installation.updateMany({ data: { sendingPausedAt: new Date() } });
  await db.$executeRaw`SELECT graphile_worker.add_job('housekeeping')`;
  await first.giveBack();

  const next = await borrowDatabase();
  expect(next.connection.db).toBe(db);
  expect([await db.workspace.count(), await db.total.count()]).toEqual([0, 0]);
  expect(await db.installation.findMany()).toMatchObject([{ sendingPausedAt: null }]);
  expect(await db.$queryRaw`SELECT FROM graphile_worker.jobs`).toEqual([]);
  await next.giveBack();
});

test.each([
  'ALTER TABLE "List" RENAME TO "Gone"',
  'ALTER TABLE "List" RENAME COLUMN "name" TO "gone"',
  'ALTER TABLE "Tag" ADD CHECK (false)',
  'ALTER TABLE "Message" DISABLE TRIGGER USER',
  'ANALYZE "Subscriber"',
  "SELECT pg_advisory_lock(1)",
])("a database is not used again after %s", async (statement) => {
  const first = await borrowDatabase();
  await first.connection.pool.query(statement);
  await first.giveBack();

  const next = await borrowDatabase();
  expect(next.url).not.toBe(first.url);
  await next.giveBack();
});
