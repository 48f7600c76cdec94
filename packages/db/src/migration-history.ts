import type pg from "pg";
import { DatabaseSetupError } from "./database-setup-error.ts";
import type { Migration } from "./migration-files.ts";

/** Prisma's own table, so that Prisma's tools can read the history too. */
export async function createHistory(client: pg.ClientBase): Promise<void> {
  await client.query(`
    CREATE TABLE IF NOT EXISTS _prisma_migrations (
      id varchar(36) PRIMARY KEY,
      checksum varchar(64) NOT NULL,
      finished_at timestamptz,
      migration_name varchar(255) NOT NULL,
      logs text,
      rolled_back_at timestamptz,
      started_at timestamptz NOT NULL DEFAULT now(),
      applied_steps_count integer NOT NULL DEFAULT 0
    )`);
}

export async function recordMigration(client: pg.ClientBase, migration: Migration): Promise<void> {
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES (gen_random_uuid(), $1, $2, clock_timestamp(), 1)`,
    [migration.checksum, migration.name],
  );
}

/** The migrations still to apply. Throws when the database's history is not a part of ours. */
export async function pendingMigrations(
  client: pg.ClientBase,
  migrations: Migration[],
): Promise<Migration[]> {
  const applied = await appliedChecksums(client);
  for (const [name, checksum] of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw new DatabaseSetupError(
        `The database is newer than this version of Dripline (it has the migration ${name}), so upgrade Dripline or restore an older backup.`,
      );
    }
    if (known.checksum !== checksum) {
      throw new DatabaseSetupError(
        `The migration ${name} was edited after it was applied to this database, so restore the file and put the change in a new migration.`,
      );
    }
  }
  return migrations.filter((migration) => !applied.has(migration.name));
}

export async function appliedChecksums(client: pg.ClientBase): Promise<Map<string, string>> {
  const table = await client.query("SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL");
  if (table.rowCount === 0) return new Map();
  const { rows } = await client.query<{ migration_name: string; checksum: string }>(
    `SELECT migration_name, checksum FROM _prisma_migrations
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name`,
  );
  return new Map(rows.map((row) => [row.migration_name, row.checksum]));
}
