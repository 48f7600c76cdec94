import type pg from "pg";
import { createPool } from "./create-pool.ts";
import { DatabaseSetupError, describeCause } from "./database-setup-error.ts";

const OLDEST_POSTGRES = 15;

/** The connection is closed afterwards, which rolls back whatever the work left open. */
export async function withOwnConnection<Result>(
  url: string,
  work: (client: pg.ClientBase) => Promise<Result>,
): Promise<Result> {
  const pool = createPool(url, { maxConnections: 1 });
  return withSupportedServer(pool, work).finally(() => pool.end());
}

export async function withSupportedServer<Result>(
  pool: pg.Pool,
  work: (client: pg.ClientBase) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect().catch((cause: unknown) => {
    throw new DatabaseSetupError(`Cannot connect to the database: ${describeCause(cause)}.`, {
      cause,
    });
  });
  try {
    const { rows } = await client.query<{ major: number }>(
      "SELECT current_setting('server_version_num')::int / 10000 AS major",
    );
    const major = rows[0]?.major ?? 0;
    if (major < OLDEST_POSTGRES) {
      throw new DatabaseSetupError(
        `Dripline needs Postgres ${OLDEST_POSTGRES} or later, but this server is version ${major}.`,
      );
    }
    return await work(client);
  } finally {
    client.release();
  }
}
