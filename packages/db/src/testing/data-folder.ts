import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { clusterIn } from "../embedded/cluster.ts";
import { isRunning } from "./is-running.ts";

const pidFile = (dataDir: string) => join(clusterIn(dataDir).folder, "postmaster.pid");

/** The process of the embedded server that runs on a data folder. */
export function serverPid(dataDir: string): number {
  return parseInt(readFileSync(pidFile(dataDir), "utf8"));
}

/** Ends the server at once, whoever uses it, and deletes all it had. Safe in an exit handler. */
export function discardDataFolder(dataDir: string): void {
  if (existsSync(pidFile(dataDir)) && isRunning(serverPid(dataDir))) {
    process.kill(serverPid(dataDir), "SIGQUIT");
  }
  const { copyFile } = clusterIn(dataDir);
  const folders = existsSync(copyFile) ? [readFileSync(copyFile, "utf8"), dataDir] : [dataDir];
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
