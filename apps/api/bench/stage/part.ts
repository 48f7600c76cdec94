import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";

export interface Launcher {
  /** The path of the `dripline` command. */
  command: string;
  /** Where each process leaves a CPU profile, if anywhere. */
  profileFolder?: string;
}

export interface Part {
  pid: number;
  /** Resolves when a server says that it is running. */
  ready: Promise<unknown>;
  /** Rejects with the end of the process's standard error if it fails. */
  ended: Promise<void>;
  /** The most memory that it has held, by the kernel's count. */
  peakMegabytes(): number;
  stop(): Promise<void>;
}

/** Runs the real command, with these settings and no others. */
export function startPart(
  { command, profileFolder }: Launcher,
  args: string[],
  { cwd, env }: { cwd: string; env: Record<string, string> },
): Part {
  const profiling = profileFolder ? ["--cpu-prof", `--cpu-prof-dir=${profileFolder}`] : [];
  const child = spawn(process.execPath, [...profiling, command, ...args], { cwd, env });
  const abandon = (): boolean => child.kill("SIGKILL");
  process.once("exit", abandon);
  let stderrTail = "";
  child.stderr.on("data", (text) => (stderrTail = `${stderrTail}${text}`.slice(-2000)));

  let peak = 0;
  function peakMegabytes(): number {
    try {
      const status = readFileSync(`/proc/${child.pid}/status`, "utf8");
      peak = Math.max(peak, Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? 0) / 1024);
    } catch {
      // It has ended, so the last reading stands.
    }
    return peak;
  }
  const watching = setInterval(peakMegabytes, 200);

  const ended = once(child, "close").then(([code]) => {
    clearInterval(watching);
    process.off("exit", abandon);
    if (code !== 0) throw new Error(`"dripline ${args[0]}" failed: ${stderrTail}`);
  });
  return {
    pid: child.pid ?? 0,
    ready: Promise.race([once(child.stdout, "data"), ended]),
    ended,
    peakMegabytes,
    stop() {
      child.kill("SIGTERM");
      return ended;
    },
  };
}
