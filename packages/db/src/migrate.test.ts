import { createHash } from "node:crypto";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createPool } from "./create-pool.ts";
import { assertMigrated, migrate } from "./migrate.ts";
import { createTestDatabase, freePort, queryOnce } from "./testing/index.ts";

const first = "CREATE TABLE first (id int);\n";

async function emptyDatabase(): Promise<string> {
  const database = await createTestDatabase({ migrated: false });
  onTestFinished(database.drop);
  return database.url;
}

async function migrations(files: Record<string, string>): Promise<{ folder: string }> {
  const folder = await mkdtemp(join(tmpdir(), "dripline-migrations-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  for (const [name, sql] of Object.entries(files)) {
    await mkdir(join(folder, name));
    await writeFile(join(folder, name, "migration.sql"), sql);
  }
  return { folder };
}

test("processes that migrate at once apply each migration once", async () => {
  const url = await emptyDatabase();
  const pool = createPool(url);
  onTestFinished(() => pool.end());
  await expect(assertMigrated(pool)).rejects.toThrow('run "dripline migrate"');

  const applied = await Promise.all([migrate(url), migrate(url), migrate(url)]);

  expect(applied.filter((names) => names.length > 0)).toHaveLength(1);
  await expect(assertMigrated(pool)).resolves.toBeUndefined();
  expect(await queryOnce(url, "SELECT * FROM graphile_worker.jobs")).toEqual([]);
});

test("the history is kept as Prisma keeps it", async () => {
  const url = await emptyDatabase();
  await migrate(url, await migrations({ "1_first": first }));
  expect(await queryOnce(url, "SELECT * FROM _prisma_migrations")).toMatchObject([
    {
      migration_name: "1_first",
      checksum: createHash("sha256").update(first).digest("hex"),
      finished_at: expect.any(Date),
      applied_steps_count: 1,
    },
  ]);
});

test("a failed migration leaves no trace, and runs once it is mended", async () => {
  const url = await emptyDatabase();
  const second = "CREATE TABLE second (id int); INSERT INTO first VALUES (1);";
  const broken = await migrations({ "1_first": first, "2_second": `${second} SELECT 1 / 0;` });

  await expect(migrate(url, broken)).rejects.toThrow(
    "The migration 2_second failed and was rolled back: division by zero.",
  );
  expect(await queryOnce(url, "SELECT to_regclass('second') AS name")).toEqual([{ name: null }]);
  expect(await queryOnce(url, "SELECT * FROM first")).toEqual([]);

  const mended = await migrations({ "1_first": first, "2_second": second });
  expect(await migrate(url, mended)).toEqual(["2_second"]);
});

test("an older program refuses a newer database", async () => {
  const url = await emptyDatabase();
  await migrate(url, await migrations({ "1_first": first, "2_second": "SELECT 1" }));
  await expect(migrate(url, await migrations({ "1_first": first }))).rejects.toThrow(
    /newer than this version of Dripline.*2_second/,
  );
});

test("an edited migration is refused, but other line endings are no edit", async () => {
  const url = await emptyDatabase();
  await migrate(url, await migrations({ "1_first": first }));
  const withWindowsEndings = await migrations({ "1_first": first.replace("\n", "\r\n") });
  expect(await migrate(url, withWindowsEndings)).toEqual([]);
  await expect(migrate(url, await migrations({ "1_first": "SELECT 1" }))).rejects.toThrow(
    "The migration 1_first was edited",
  );
});

test("a server older than Postgres 15 is refused", async () => {
  const url = await emptyDatabase();
  // Found before the built-in function, this makes the server report version 14.
  await queryOnce(
    url,
    "CREATE FUNCTION public.current_setting(text) RETURNS text LANGUAGE sql AS $$SELECT '140012'$$",
  );
  const disguised = new URL(url);
  disguised.searchParams.set("options", "-c search_path=public,pg_catalog");
  await expect(migrate(disguised.href)).rejects.toThrow(
    "Dripline needs Postgres 15 or later, but this server is version 14.",
  );
});

test("a server that is not there is named without its password", async () => {
  const port = await freePort();
  await expect(migrate(`postgresql://user:hidden@127.0.0.1:${port}/db`)).rejects.toMatchObject({
    message: `Cannot connect to the database: connect ECONNREFUSED 127.0.0.1:${port}.`,
  });
});
