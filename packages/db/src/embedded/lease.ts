import pg from "pg";

/**
 * Each process that uses the embedded server holds a shared advisory lock in it. Postgres drops
 * the lock with the connection, so a killed process is never counted as still there.
 */
export interface Lease {
  /** Ends the lease, and tells whether it was the only one. */
  end: () => Promise<{ wasLast: boolean }>;
}

const LEASE_LOCK = 1;

export async function takeLease(url: string, onBroken: () => void): Promise<Lease> {
  const client = new pg.Client({
    connectionString: url,
    application_name: "dripline lease",
    connectionTimeoutMillis: 20_000,
  });
  // The "end" event follows every error.
  client.on("error", () => undefined);
  try {
    await client.connect();
    await client.query("SELECT pg_advisory_lock_shared($1)", [LEASE_LOCK]);
  } catch (error) {
    await client.end();
    throw error;
  }
  client.once("end", onBroken);

  return {
    async end() {
      client.off("end", onBroken);
      try {
        const alone = await client.query("SELECT WHERE pg_try_advisory_lock($1)", [LEASE_LOCK]);
        // Closing frees locks only a moment later, after the next process to leave may have
        // checked.
        await client.query("SELECT pg_advisory_unlock_all()");
        return { wasLast: alone.rowCount === 1 };
      } catch {
        // The server is gone or going. Anyone who still needs it will start it again.
        return { wasLast: true };
      } finally {
        await client.end();
      }
    },
  };
}
