import type pg from "pg";
import { withOwnConnection } from "../supported-server.ts";

/** One snapshot, for as long as it takes, whatever time limits the server sets for its clients. */
export function inLongTransaction<Result>(
  url: string,
  work: (client: pg.ClientBase) => Promise<Result>,
): Promise<Result> {
  return withOwnConnection(url, async (client) => {
    await client.query(`
      BEGIN ISOLATION LEVEL REPEATABLE READ;
      SET LOCAL statement_timeout = 0;
      SET LOCAL idle_in_transaction_session_timeout = 0`);
    const result = await work(client);
    await client.query("COMMIT");
    return result;
  });
}
