import { existsSync } from "node:fs";
import { join } from "node:path";
import { openEmbeddedDatabase } from "@dripline/db/embedded";
import pg from "pg";
import { CommandError } from "../failure.ts";

/** Runs `action` with a connection to the database that a restore replaces: a data folder's, or a server's. */
export async function withOldDatabase(
  place: string,
  action: (old: pg.Client) => Promise<void>,
): Promise<void> {
  const isUrl = /^postgres(?:ql)?:\/\//i.test(place);
  if (!isUrl && !existsSync(join(place, "postgres"))) {
    throw new CommandError(
      `There is no database in ${place}, so give --opt-outs-from the old data folder, or a postgresql:// URL.`,
    );
  }
  const embedded = isUrl ? null : await openEmbeddedDatabase(place);
  const client = new pg.Client({
    connectionString: embedded?.url ?? place,
    connectionTimeoutMillis: 10_000,
  });
  // The next query reports a lost connection.
  client.on("error", () => undefined);
  try {
    try {
      await client.connect();
      await client.query('SELECT FROM "Subscriber" LIMIT 1');
    } catch (cause) {
      const why = cause instanceof Error ? cause.message : String(cause);
      throw new CommandError(`The old database cannot be read: ${why}.`, { cause });
    }
    await action(client);
  } finally {
    await client.end();
    await embedded?.close();
  }
}
