import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { migrate } from "@dripline/db";
import { openEmbeddedDatabase } from "@dripline/db/embedded";
import { discardDataFolder, isRunning, queryOnce, serverPid } from "@dripline/db/testing";

export interface OwnPostgres {
  url: string;
  folder: string;
  /** Ends every session. The port refuses connections until `start`. */
  stop: () => Promise<void>;
  start: () => Promise<void>;
  /** Ends the server without a checkpoint, and waits until it has recovered from its log. */
  crash: () => Promise<void>;
  discard: () => Promise<void>;
}

/** A migrated server with its usual durability, which nobody else uses, so it may be taken away. */
export async function startOwnPostgres(): Promise<OwnPostgres> {
  const folder = await mkdtemp(join(tmpdir(), "dripline-outage-"));
  // The server is out of Ctrl-C's reach.
  const abandon = (): void => discardDataFolder(folder);
  process.once("exit", abandon);
  let server = await openEmbeddedDatabase(folder);
  const { url } = server;
  await migrate(url);

  return {
    url,
    folder,
    stop: () => server.close(),
    async start() {
      server = await openEmbeddedDatabase(folder);
      if (server.url !== url) throw new Error("Another program took the database's port.");
    },
    async crash() {
      const pid = serverPid(folder);
      process.kill(pid, "SIGQUIT");
      // An embedded server that dies is started again by whoever has it open.
      for (let tries = 0; tries < 600; tries++) {
        await sleep(100);
        if (!isRunning(pid) && (await queryOnce(url, "SELECT").then(Boolean, () => false))) return;
      }
      throw new Error("Postgres did not come back after its crash.");
    },
    async discard() {
      await server.close();
      process.off("exit", abandon);
      abandon();
    },
  };
}
