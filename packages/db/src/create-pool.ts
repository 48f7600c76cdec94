import pg from "pg";

export interface PoolOptions {
  maxConnections?: number;
  /** Called for each broken connection. The pool replaces it when one is next needed. */
  onError?: (error: Error) => void;
}

export function createPool(url: string, options: PoolOptions = {}): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    max: options.maxConnections ?? 10,
    fallback_application_name: "dripline",
    // This also bounds the wait for a free connection when the pool is busy.
    connectionTimeoutMillis: 20_000,
    // Longer than an idle worker's polling intervals, or it would reconnect for each poll.
    idleTimeoutMillis: 120_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 30_000,
    // Prisma's adapter sends times without an offset, so any other zone stores the wrong instant.
    // A start-up option would not do: `options` in the URL replaces it.
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits this hook
    onConnect: (client) => {
      // An error event without a listener ends the process, and the pool listens to idle clients only.
      client.on("error", () => undefined).once("error", (error: Error) => options.onError?.(error));
      return client.query("SET TIME ZONE 'UTC'; SET DateStyle = 'ISO'");
    },
  });
  // The client's own listener has reported it already.
  pool.on("error", () => undefined);
  // graphile-worker looks for a listener here as the sign that clients have theirs.
  pool.on("connect", () => undefined);
  return pool;
}
