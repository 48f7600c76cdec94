import { randomBytes } from "node:crypto";
import { cp, mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createPool } from "../create-pool.ts";
import { migrate } from "../migrate.ts";
import { createTestDatabase, queryOnce } from "../testing/index.ts";
import { openBackup, restoreBackup, writeBackup } from "./index.ts";

const AWKWARD = "Zoë 🌧\t'quoted'\r\n\\.\n\\N \u2028";

async function database(migrated: boolean): Promise<string> {
  const { url, drop } = await createTestDatabase({ migrated });
  onTestFinished(drop);
  return url;
}

async function scratchFolder(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "dripline-backup-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  return folder;
}

async function populated(): Promise<string> {
  const url = await database(true);
  await queryOnce(
    url,
    `WITH workspace AS (INSERT INTO "Workspace" ("name", "createdAt") VALUES ($1, now()) RETURNING "id"),
     people AS (
       INSERT INTO "Subscriber" ("workspaceId", "email", "name", "createdAt")
       SELECT "id", n || '@example.com', $1, now() FROM workspace, generate_series(1, 3000) n)
     INSERT INTO "Image" ("workspaceId", "key", "name", "contentType", "digest", "size", "width", "height", "content", "createdAt")
     SELECT "id", '', '', '', '', 0, 0, 0, $2, now() FROM workspace`,
    [AWKWARD, randomBytes(500_000)],
  );
  return url;
}

async function saved(url: string): Promise<string> {
  const file = join(await scratchFolder(), "backup.zip");
  await writeBackup(url, file, "the secret");
  return file;
}

async function restore(url: string, file: string, options = {}): Promise<void> {
  const backup = await openBackup(file);
  await restoreBackup(url, backup, options).finally(backup.close);
}

function contents(url: string) {
  const rows = ["Workspace", "Subscriber", "Image", "Total"].map(
    (table) => `SELECT md5(string_agg(t::text, '' ORDER BY "id")) FROM "${table}" t`,
  );
  return queryOnce(
    url,
    `${rows.join(" UNION ALL ")}
     UNION ALL SELECT last_value::text FROM "Subscriber_serial_seq"
     UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
     UNION ALL SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f'
     UNION ALL SELECT tgname || tgenabled::text FROM pg_trigger WHERE NOT tgisinternal ORDER BY 1`,
  );
}

/** Today's migrations and one more. */
async function laterVersion(): Promise<{ folder: string }> {
  const folder = await scratchFolder();
  await cp(join(import.meta.dirname, "../../prisma/migrations"), folder, { recursive: true });
  await mkdir(join(folder, "9_later"));
  const sql = 'ALTER TABLE "Workspace" RENAME "name" TO "title"';
  await writeFile(join(folder, "9_later/migration.sql"), sql);
  return { folder };
}

test("a restored database has the same rows, totals, indexes and rules", async () => {
  const [original, copy] = [await populated(), await database(false)];
  await restore(copy, await saved(original));
  expect(await contents(copy)).toEqual(await contents(original));
});

test("a restored database reuses no id of the events that followed the backup", async () => {
  const [original, copy] = [await populated(), await database(false)];
  const file = await saved(original);
  const [lost] = await queryOnce(original, `SELECT setval('"Event_id_seq"', 1000000) AS id`);
  await restore(copy, file);
  const [next] = await queryOnce(copy, `SELECT nextval('"Event_id_seq"') AS id`);
  expect(BigInt(next.id)).toBeGreaterThan(BigInt(lost.id));
});

test("a damaged backup restores nothing, and a sound one can follow it", async () => {
  const [original, copy] = [await populated(), await database(false)];
  const file = await saved(original);
  const bytes = await readFile(file);
  bytes[bytes.indexOf("tables/Subscriber.tsv") + 5000] ^= 1;
  await writeFile(`${file}.damaged`, bytes);

  await expect(restore(copy, `${file}.damaged`)).rejects.toThrow("Nothing was restored");
  expect(await queryOnce(copy, 'SELECT FROM "Image"')).toEqual([]);
  await restore(copy, file);
  expect(await contents(copy)).toEqual(await contents(original));
});

test("a later version restores and migrates an older backup, but not the other way round", async () => {
  const [original, copy, later] = [await populated(), await database(false), await laterVersion()];
  await restore(copy, await saved(original), later);
  expect(await queryOnce(copy, 'SELECT "title" FROM "Workspace"')).toEqual([{ title: AWKWARD }]);

  await migrate(original, later);
  await expect(restore(await database(false), await saved(original))).rejects.toThrow(
    "made by a later or altered version",
  );
});

test("a database that Dripline is running on is not restored into", async () => {
  const url = await database(true);
  const pool = createPool(url);
  onTestFinished(() => pool.end());
  await pool.query("SELECT");
  await expect(restore(url, await saved(await populated()))).rejects.toThrow("stop it first");
});
