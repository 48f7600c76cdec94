import { existsSync, readFileSync } from "node:fs";

/** A process that has ended but is not yet reaped, as happens in containers, is not running. */
export function isRunning(pid: number): boolean {
  try {
    if (existsSync("/proc/self")) return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
