import { pipeline } from "node:stream/promises";
import pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { DatabaseSetupError, describeCause } from "../database-setup-error.ts";
import { migrate } from "../migrate.ts";
import { readMigrations } from "../migration-files.ts";
import { appliedChecksums } from "../migration-history.ts";
import { HOLD_AFTER_RESTORE } from "../restore-hold.ts";
import { withOwnConnection } from "../supported-server.ts";
import { inLongTransaction } from "./in-long-transaction.ts";
import { copyStatement, entryOf, namesOf, type Manifest } from "./manifest.ts";
import { fromNewerVersion, type Backup } from "./open-backup.ts";

/**
 * Makes the schema that the backup had, loads all of its rows or none, and then applies any later
 * migrations. Mail is paused and held in the transaction that loads, so no worker ever finds it free.
 */
export async function restoreBackup(
  url: string,
  backup: Backup,
  { folder }: { folder?: string } = {},
): Promise<void> {
  const { migrations } = backup.manifest;
  const ours = new Map((await readMigrations(folder)).map((each) => [each.name, each.checksum]));
  if (migrations.some(({ name, checksum }) => ours.get(name) !== checksum))
    throw fromNewerVersion();

  await withOwnConnection(url, (client) => assertUnused(client, backup.manifest));
  await migrate(url, { folder, only: migrations.map(({ name }) => name) });
  await inLongTransaction(url, (client) => load(client, backup)).catch((cause: unknown) => {
    throw new DatabaseSetupError(`Nothing was restored: ${describeCause(cause)}.`, { cause });
  });
  await migrate(url, { folder });
}

/** Empty tables are no obstacle, so that a restore that failed can be tried again. */
async function assertUnused(client: pg.ClientBase, manifest: Manifest): Promise<void> {
  const { size } = await appliedChecksums(client);
  if (size === 0) return;
  const hasRows = async (sql: string) => (await client.query(sql)).rowCount !== 0;
  if (size > manifest.migrations.length || (await hasRows('SELECT FROM "Workspace" LIMIT 1'))) {
    throw new DatabaseSetupError(
      "The database is not empty, so restore into a new database or a new data folder.",
    );
  }
  const isInUse = await hasRows(`
    SELECT FROM pg_stat_activity
    WHERE datname = current_database() AND application_name = 'dripline' AND pid <> pg_backend_pid()`);
  if (isInUse)
    throw new DatabaseSetupError("Dripline is running on this database, so stop it first.");
}

async function load(client: pg.ClientBase, { manifest, read }: Backup): Promise<void> {
  // Migrations insert rows of their own, which the backup has too.
  await client.query(`TRUNCATE ${namesOf(manifest.tables)}`);
  const restoreConstraints = await suspendConstraints(client, manifest);
  for (const table of manifest.tables) {
    await pipeline(
      read(entryOf(table)),
      client.query(copyFrom(copyStatement(table, "FROM STDIN"))),
    );
  }
  await restoreConstraints();
  for (const { name, value } of manifest.sequences) {
    await client.query("SELECT setval($1, $2)", [pg.escapeIdentifier(name), value]);
  }
  await client.query(HOLD_AFTER_RESTORE, [manifest.takenAt]);
  // Integrators drop an event whose id they have seen, and may have seen later ones than the backup's.
  await client.query(`
    SELECT setval('"Event_id_seq"', greatest(last_value, extract(epoch FROM now()) * 1e6)::bigint) FROM "Event_id_seq";
    UPDATE "Installation" SET "sendingPausedAt" = coalesce("sendingPausedAt", now());
    ANALYZE ${namesOf(manifest.tables)}`);
}

/**
 * Removes foreign keys, plain indexes and triggers until the load is over. Triggers would count
 * every row a second time, foreign keys form cycles, and an index is built faster than it is
 * filled. The tables' owner may do all this, so it needs no superuser.
 */
async function suspendConstraints(client: pg.ClientBase, { tables }: Manifest) {
  const { rows } = await client.query<{ remove: string; restore: string }>(
    `SELECT 1, format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS remove,
       format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS restore
     FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY($1::regclass[])
     UNION ALL SELECT 2, format('DROP INDEX %s', indexrelid::regclass), pg_get_indexdef(indexrelid)
     FROM pg_index WHERE NOT indisunique AND indrelid = ANY($1::regclass[])
     UNION ALL SELECT 3, format('ALTER TABLE %s DISABLE TRIGGER USER', name), format('ALTER TABLE %s ENABLE TRIGGER USER', name)
     FROM unnest($1::regclass[]) name
     ORDER BY 1`,
    [tables.map(({ name }) => pg.escapeIdentifier(name))],
  );
  await client.query(rows.map(({ remove }) => remove).join(";"));
  return () =>
    client.query(
      rows
        .toReversed()
        .map(({ restore }) => restore)
        .join(";"),
    );
}
