import { randomBytes } from "node:crypto";
import { createWriteStream, existsSync, rmSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { to as copyTo } from "pg-copy-streams";
import { ZipFile } from "yazl";
import { DatabaseSetupError, describeCause } from "../database-setup-error.ts";
import { appliedChecksums } from "../migration-history.ts";
import { encrypt } from "./encryption.ts";
import { inLongTransaction } from "./in-long-transaction.ts";
import { copyStatement, entryOf, FORMAT, MANIFEST_ENTRY, SECRET_ENTRY } from "./manifest.ts";
import type { Manifest, Table } from "./manifest.ts";

/** Saves the database as of one moment, while it stays in use. The file is written atomically. */
export async function writeBackup(
  url: string,
  file: string,
  secret: string,
  {
    previousSecrets = [],
    passphrase,
  }: { previousSecrets?: string[]; passphrase?: string | undefined } = {},
): Promise<void> {
  if (existsSync(file)) {
    throw new DatabaseSetupError(`${file} exists already, so choose another name.`);
  }
  const partialFile = `${file}.${randomBytes(4).toString("hex")}.partial`;
  const removePartial = (): void => rmSync(partialFile, { force: true });
  process.once("exit", removePartial);
  try {
    await inLongTransaction(url, async (client) => {
      const zip = zipOf(client, { ...(await describeDatabase(client)), previousSecrets }, secret);
      await pipeline(
        passphrase === undefined ? zip : encrypt(zip, passphrase),
        createWriteStream(partialFile, { flags: "wx", mode: 0o600, flush: true }),
      );
    });
    await rename(partialFile, file);
  } catch (cause) {
    await rm(partialFile, { force: true }).catch(() => undefined);
    if (cause instanceof DatabaseSetupError) throw cause;
    throw new DatabaseSetupError(`Cannot write ${file}: ${describeCause(cause)}.`, { cause });
  } finally {
    process.off("exit", removePartial);
  }
}

/** The job queue's own schema is left out: jobs carry no data, and the first sweep makes them again. */
async function describeDatabase(client: pg.ClientBase): Promise<Manifest> {
  const applied = await appliedChecksums(client);
  if (applied.size === 0) {
    throw new DatabaseSetupError(
      "Dripline has never used this database, so there is nothing to back up.",
    );
  }
  const tables = await client.query<Table>(`
    SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = current_schema()::regnamespace AND relkind = 'r' AND relname <> '_prisma_migrations'
      AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
    GROUP BY 1 ORDER BY 1`);
  const sequences = await client.query<{ name: string; value: string }>(`
    SELECT sequencename AS name, last_value AS value FROM pg_sequences
    WHERE schemaname = current_schema() AND last_value IS NOT NULL`);
  return {
    format: FORMAT,
    takenAt: new Date().toISOString(),
    migrations: [...applied].map(([name, checksum]) => ({ name, checksum })),
    tables: tables.rows,
    sequences: sequences.rows,
  };
}

function zipOf(client: pg.ClientBase, manifest: Manifest, secret: string): Readable {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const fail = (error: Error): void => void output.destroy(error);
  zip.on("error", fail);
  // Unpacked, the files are as private as the zip. A low level keeps up with the database.
  const options = { mode: 0o100600, compressionLevel: 3 };
  zip.addBuffer(Buffer.from(JSON.stringify(manifest, null, 2)), MANIFEST_ENTRY, options);
  zip.addBuffer(Buffer.from(secret), SECRET_ENTRY, options);
  for (const table of manifest.tables) {
    zip.addReadStreamLazy(entryOf(table), options, (callback) =>
      callback(null, client.query(copyTo(copyStatement(table, "TO STDOUT"))).on("error", fail)),
    );
  }
  zip.end();
  return output;
}
