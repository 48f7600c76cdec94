import { assertMigrated, type Connection } from "@dripline/db";
import type { Config } from "../../../platform/config/config.ts";
import { findingsAbout, sentenceOf, type Finding } from "./finding.ts";

const database = findingsAbout("Database");
const migrations = findingsAbout("Migrations");
const timeZone = findingsAbout("Time zone");

export function unreachableDatabase(config: Config, error: unknown): Finding {
  const advice = config.databaseUrl
    ? "Check DATABASE_URL, and that the server is running."
    : "Check DRIPLINE_DATA_DIR, or set DATABASE_URL.";
  // Node leaves the message empty when several addresses refuse.
  const cause: unknown = error instanceof AggregateError ? error.errors[0] : error;
  return database.problem(`It cannot be reached: ${sentenceOf(cause)} ${advice}`);
}

export async function checkDatabase(config: Config, { pool }: Connection): Promise<Finding[]> {
  let server: { version: string; zone: string } | undefined;
  try {
    const { rows } = await pool.query<{ version: string; zone: string }>(
      "SELECT current_setting('server_version') AS version, current_setting('TimeZone') AS zone",
    );
    server = rows[0];
  } catch (error) {
    return [unreachableDatabase(config, error)];
  }
  const place = config.databaseUrl ? "at DATABASE_URL" : `in ${config.dataDir}`;

  return [
    database.ok(`Postgres ${server?.version} answers ${place}.`),
    // This refuses a server that is too old, too.
    await assertMigrated(pool).then(
      () => migrations.ok("The database is up to date."),
      (error: unknown) => migrations.problem(sentenceOf(error)),
    ),
    server?.zone === "UTC"
      ? timeZone.ok("Dripline's connections use UTC.")
      : timeZone.problem(
          `A connection uses ${server?.zone} although Dripline asked for UTC, so times would be stored wrongly. Connect directly, or through a pooler in session mode.`,
        ),
  ];
}
