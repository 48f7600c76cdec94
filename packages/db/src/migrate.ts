import { Logger, runMigrations } from "graphile-worker";
import type pg from "pg";
import { createPool } from "./create-pool.ts";
import { DatabaseSetupError, describeCause } from "./database-setup-error.ts";
import { readMigrations, type Migration } from "./migration-files.ts";
import { createHistory, pendingMigrations, recordMigration } from "./migration-history.ts";
import { withSupportedServer } from "./supported-server.ts";

/** The advisory lock that `prisma migrate` takes, so that the two exclude each other too. */
const MIGRATION_LOCK = 72707369;

/**
 * Brings the database up to date, and returns the names of the migrations it applied.
 * Any number of processes may call this at once.
 */
export async function migrate(
  url: string,
  { folder, only }: { folder?: string; only?: string[] } = {},
): Promise<string[]> {
  const migrations = (await readMigrations(folder)).filter(
    ({ name }) => only?.includes(name) ?? true,
  );
  const pool = createPool(url, { maxConnections: 2 });
  try {
    return await withSupportedServer(pool, async (client) => {
      // The lock is released with the connection, when the pool ends.
      await client.query("SELECT pg_advisory_lock($1)", [MIGRATION_LOCK]);
      const pending = await pendingMigrations(client, migrations);
      for (const migration of pending) await applyMigration(client, migration);
      await runMigrations({ pgPool: pool, logger: new Logger(() => () => undefined) });
      return pending.map((migration) => migration.name);
    });
  } finally {
    await pool.end();
  }
}

/** Throws unless the database has exactly the migrations of this program. */
export async function assertMigrated(pool: pg.Pool): Promise<void> {
  const migrations = await readMigrations();
  const pending = await withSupportedServer(pool, (client) =>
    pendingMigrations(client, migrations),
  );
  if (pending.length > 0) {
    throw new DatabaseSetupError('The database is not up to date, so run "dripline migrate".');
  }
}

async function applyMigration(client: pg.ClientBase, migration: Migration): Promise<void> {
  try {
    await client.query("BEGIN");
    await createHistory(client);
    await client.query(migration.sql);
    await recordMigration(client, migration);
    await client.query("COMMIT");
  } catch (cause) {
    // If the connection is gone, the server has rolled back by itself.
    await client.query("ROLLBACK").catch(() => undefined);
    throw new DatabaseSetupError(
      `The migration ${migration.name} failed and was rolled back: ${describeCause(cause)}.`,
      { cause },
    );
  }
}
