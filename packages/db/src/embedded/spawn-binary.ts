import { spawn, type ChildProcess, type StdioOptions } from "node:child_process";
import { join } from "node:path";
import type { Binaries } from "./binaries.ts";

/** Starts a Postgres binary on a data directory. */
export function spawnBinary(
  { bin, systemUser }: Binaries,
  name: "initdb" | "postgres",
  options: { folder: string; args: string[]; stdio: StdioOptions },
): ChildProcess {
  // The child enters the folder while it is still root. From there on /proc/self/cwd leads to it,
  // even though the system user has no access to the parent folders.
  const data = systemUser && process.platform === "linux" ? "/proc/self/cwd" : options.folder;
  return spawn(join(bin, name), options.args, {
    ...systemUser,
    cwd: options.folder,
    // Our own environment holds secrets, and PG* variables that would change the server.
    env: { PGDATA: data, LC_ALL: "C", TZ: "UTC" },
    stdio: options.stdio,
    // Ctrl-C signals the terminal's whole process group. The database has to outlast the workers.
    detached: true,
  });
}
