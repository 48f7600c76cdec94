import { existsSync } from "node:fs";
import { chmod, open, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { DatabaseSetupError } from "../database-setup-error.ts";
import { prepareBinaries, removeBinariesCopy, type Binaries } from "./binaries.ts";
import type { Cluster } from "./cluster.ts";
import { createCluster, createPassword } from "./create-cluster.ts";
import { clusterName, findServer, isServerOf, type Server } from "./find-server.ts";
import { freePort } from "./free-port.ts";
import { readIfPresent } from "./read-if-present.ts";
import { serverSettings, type Settings } from "./server-settings.ts";
import { spawnBinary } from "./spawn-binary.ts";
import { changeOwner, findSystemUser } from "./system-user.ts";

const POLL_MILLISECONDS = 25;
const START_ATTEMPTS = 40;
/** Another process took the port first, or the children of a killed server have yet to notice. */
const TRANSIENT_ERROR = /could not create any TCP\/IP sockets|pre-existing shared memory block/;

/** Finds the running server or starts one. The caller holds the cluster's lock. */
export async function ensureServer(cluster: Cluster, settings: Settings): Promise<Server> {
  let running = await findServer(cluster);
  while (running && !running.ready) {
    await sleep(POLL_MILLISECONDS);
    running = await findServer(cluster);
  }
  if (running) return running;

  const binaries = await prepareBinaries(cluster, await findSystemUser(cluster.folder));
  try {
    await prepareFolder(cluster, binaries, settings);
    return await startServer(cluster, binaries, settings);
  } catch (error) {
    await removeBinariesCopy(cluster);
    throw error;
  }
}

/** Stops the server cleanly and waits until it has gone. The caller holds the cluster's lock. */
export async function stopServer(cluster: Cluster): Promise<void> {
  const server = await findServer(cluster);
  if (server) {
    // Postgres's "fast" shutdown: it ends sessions, writes a checkpoint and exits.
    process.kill(server.pid, "SIGINT");
    while (await isServerOf(cluster, server.pid)) await sleep(POLL_MILLISECONDS);
  }
  await removeBinariesCopy(cluster);
}

async function prepareFolder(cluster: Cluster, binaries: Binaries, settings: Settings) {
  if (!existsSync(cluster.folder)) {
    await createCluster(cluster, binaries, { durable: settings.fsync !== "off" });
  }
  // Restoring a backup may have changed the owner and the mode, and Postgres insists on both.
  await chmod(cluster.folder, 0o700);
  await changeOwner(cluster.folder, binaries.systemUser);
  // No server is running, but Postgres would trust this file if its pid were in use again.
  await rm(join(cluster.folder, "postmaster.pid"), { force: true });
  if (!(await readIfPresent(cluster.passwordFile))) await createPassword(cluster, binaries);
}

async function startServer(cluster: Cluster, binaries: Binaries, settings: Settings) {
  for (let attempt = 1; ; attempt++) {
    const port = await freePort(Number(await readIfPresent(cluster.portFile)) || 0);
    await writeFile(cluster.portFile, String(port), { mode: 0o600 });
    const server = await launch(cluster, binaries, {
      ...serverSettings(),
      ...settings,
      port,
      cluster_name: await clusterName(cluster),
    });
    if (server) return server;

    const log = (await readIfPresent(cluster.logFile)) ?? "";
    const reason = [...log.matchAll(/(?:FATAL|PANIC): +(.*)/g)].at(-1)?.[1] ?? "it exited";
    if (attempt === START_ATTEMPTS || !TRANSIENT_ERROR.test(reason)) {
      throw new DatabaseSetupError(
        `The embedded database did not start: ${reason} (see ${cluster.logFile}).`,
      );
    }
    await sleep(250);
  }
}

/** Gives null if the server exits before it is ready. Recovery may take long, so no time limit. */
async function launch(cluster: Cluster, binaries: Binaries, settings: Settings) {
  const log = await open(cluster.logFile, "a", 0o600);
  const child = spawnBinary(binaries, "postgres", {
    folder: cluster.folder,
    args: Object.entries(settings).map(([name, value]) => `--${name}=${value}`),
    stdio: ["ignore", log.fd, log.fd],
  });
  // A failure to spawn sets the exit code too.
  child.on("error", () => undefined).unref();
  await log.close();
  while (child.exitCode === null && child.signalCode === null) {
    const server = await findServer(cluster);
    if (server?.ready) return server;
    await sleep(POLL_MILLISECONDS);
  }
  return null;
}
