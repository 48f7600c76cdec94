import { execFile } from "node:child_process";
import { stat } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Cluster } from "./cluster.ts";
import { readIfPresent } from "./read-if-present.ts";

export interface Server {
  pid: number;
  port: number;
  /** False while it starts, recovers or stops. */
  ready: boolean;
}

/** The server that is running on this data directory, if there is one. */
export async function findServer(cluster: Cluster): Promise<Server | null> {
  const lines = (await readIfPresent(join(cluster.folder, "postmaster.pid")))?.split("\n") ?? [];
  const pid = Number(lines[0]);
  if (!(pid > 0) || !(await isServerOf(cluster, pid))) return null;
  return { pid, port: Number(lines[3]), ready: lines[7]?.trim() === "ready" };
}

/**
 * The pid file alone proves nothing: it survives a crash, after which the number may be another
 * process's, and it travels with a copy of the folder. So the server's arguments name the folder.
 */
export async function isServerOf(cluster: Cluster, pid: number): Promise<boolean> {
  return (await commandLine(pid)).includes(await clusterName(cluster));
}

export async function clusterName(cluster: Cluster): Promise<string> {
  const { dev, ino } = await stat(cluster.folder, { bigint: true });
  return `dripline(${dev}:${ino})`;
}

async function commandLine(pid: number): Promise<string> {
  if (process.platform === "linux") return (await readIfPresent(`/proc/${pid}/cmdline`)) ?? "";
  return promisify(execFile)("ps", ["-ww", "-o", "command=", "-p", String(pid)]).then(
    ({ stdout }) => stdout,
    () => "",
  );
}
