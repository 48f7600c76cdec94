import { mkdir, readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import lockfile from "proper-lockfile";
import { DatabaseSetupError, describeCause } from "../database-setup-error.ts";
import { clusterIn, DATABASE, SUPERUSER, type Cluster } from "./cluster.ts";
import { takeLease, type Lease } from "./lease.ts";
import { ensureServer, stopServer } from "./run-server.ts";
import type { Settings } from "./server-settings.ts";

interface EmbeddedOptions {
  /** Postgres settings, which apply only if this process is the one that starts the server. */
  settings?: Settings;
  /** The server died, and could not be brought back at the same address. */
  onLost?: (error: DatabaseSetupError) => void;
}

interface EmbeddedDatabase {
  url: string;
  /** The last process to leave stops the server. */
  close: () => Promise<void>;
}

const JOIN_ATTEMPTS = 100;

/**
 * Joins the Postgres server of a data folder, creating and starting it if need be. Any number of
 * processes may do so at once. While one of them remains, a server that dies is started again.
 */
export async function openEmbeddedDatabase(
  dataDir: string,
  { settings = {}, onLost }: EmbeddedOptions = {},
): Promise<EmbeddedDatabase> {
  const cluster = clusterIn(dataDir);
  let lease: Lease | undefined;
  let closing: Promise<void> | undefined;

  async function join(): Promise<string> {
    for (let attempt = 1; ; attempt++) {
      const { port } = await ensureServer(cluster, settings);
      const password = (await readFile(cluster.passwordFile, "utf8")).trim();
      const joined = `postgresql://${SUPERUSER}:${password}@127.0.0.1:${port}/${DATABASE}?sslmode=disable`;
      try {
        lease = await takeLease(joined, onBroken);
        return joined;
      } catch (error) {
        // A server that has just crashed still looks ready for a moment.
        if (attempt === JOIN_ATTEMPTS) throw error;
        await sleep(100);
      }
    }
  }

  async function rejoin(): Promise<void> {
    if (closing || lease) return;
    if ((await join()) !== url) {
      throw new DatabaseSetupError(
        "The embedded database stopped and another program took its port, so start Dripline again.",
      );
    }
  }

  function onBroken(): void {
    lease = undefined;
    withLock(cluster, rejoin).catch((error: unknown) => onLost?.(toSetupError(error, dataDir)));
  }

  async function leave(): Promise<void> {
    const wasLast = lease ? (await lease.end()).wasLast : true;
    if (wasLast) await stopServer(cluster);
  }

  const url = await mkdir(dataDir, { recursive: true, mode: 0o700 })
    .then(() => withLock(cluster, join))
    .catch((error: unknown) => Promise.reject(toSetupError(error, dataDir)));

  return { url, close: () => (closing ??= withLock(cluster, leave)) };
}

/**
 * Joining and leaving are serialised, so that nobody joins a server that is about to be stopped.
 */
async function withLock<Result>(cluster: Cluster, work: () => Promise<Result>): Promise<Result> {
  for (;;) {
    const release = await lockfile
      // Postgres itself refuses a second server on one folder, should the lock ever be lost.
      .lock(cluster.folder, { realpath: false, stale: 8000, onCompromised: () => undefined })
      .catch((error: NodeJS.ErrnoException) => {
        if (error.code !== "ELOCKED") throw error;
      });
    if (release) return work().finally(() => release().catch(() => undefined));
    await sleep(50);
  }
}

function toSetupError(cause: unknown, dataDir: string): DatabaseSetupError {
  if (cause instanceof DatabaseSetupError) return cause;
  return new DatabaseSetupError(
    `Cannot open the embedded database in ${dataDir}: ${describeCause(cause)}.`,
    { cause },
  );
}
