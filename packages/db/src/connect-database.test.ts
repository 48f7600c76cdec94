import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { connectDatabase } from "./connect-database.ts";
import { createTestDatabase, queryOnce, type TestDatabase } from "./testing/index.ts";

let database: TestDatabase;
beforeAll(async () => {
  database = await createTestDatabase();
});
afterAll(() => database.drop());

function urlWith(options: string): string {
  const url = new URL(database.url);
  if (options) url.searchParams.set("options", options);
  return url.href;
}

test.each([
  ["the server's zone is not UTC", ""],
  ["the URL asks for another zone", "-c timezone=Asia/Tokyo"],
])("the instant given is the instant stored when %s", async (_, options) => {
  const url = urlWith(options);
  expect(await queryOnce(url, "SHOW timezone")).not.toEqual([{ TimeZone: "UTC" }]);
  const { db, close } = connectDatabase(url);
  onTestFinished(close);

  const data = { id: 1, sendingPausedAt: new Date("2030-07-01T12:00:00Z") };
  await db.installation.upsert({ where: { id: 1 }, create: data, update: data });

  // Read with plain SQL: on the way back through Prisma, the same mistake would undo itself.
  const stored = await queryOnce(
    url,
    `SELECT ("sendingPausedAt" AT TIME ZONE 'UTC')::text AS utc FROM "Installation"`,
  );
  expect(stored).toEqual([{ utc: "2030-07-01 12:00:00" }]);
});

test("the URL's other options still apply", async () => {
  const { pool, close } = connectDatabase(urlWith("-c work_mem=7MB"));
  onTestFinished(close);
  expect((await pool.query("SHOW work_mem")).rows).toEqual([{ work_mem: "7MB" }]);
});

test("broken connections, idle or in hand, are reported and replaced", async () => {
  const errors: Error[] = [];
  const { db, pool, close } = connectDatabase(database.url, {
    onError: (error) => errors.push(error),
  });
  onTestFinished(close);
  const [inHand, idle] = await Promise.all([pool.connect(), pool.connect()]);
  idle.release();

  await queryOnce(
    database.url,
    `SELECT pg_terminate_backend(pid, 30000) FROM pg_stat_activity
     WHERE datname = current_database() AND application_name = 'dripline'`,
  );
  await expect.poll(() => errors.length).toBeGreaterThanOrEqual(2);
  await expect(inHand.query("SELECT 1")).rejects.toThrow();
  inHand.release();

  expect(await db.$queryRaw`SELECT current_setting('timezone') AS zone`).toEqual([{ zone: "UTC" }]);
});
