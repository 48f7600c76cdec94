import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { discardDataFolder, freePort } from "@dripline/db/testing";
import { onTestFinished } from "vitest";

const command = join(import.meta.dirname, "../../../../../bin/dripline.js");

export interface Run {
  /** Also the id of its process group, which is what a terminal signals. */
  pid: number;
  stdout: string;
  stderr: string;
  exitCode: Promise<number | null>;
}

export interface Install {
  folder: string;
  dataDir: string;
  apiUrl: string;
  adminUrl: string;
  /** Runs a command to its end. */
  run: (...args: string[]) => Promise<{ code: number | null; stdout: string; stderr: string }>;
  /** The same, with something on its standard input. */
  pipe: (input: string, ...args: string[]) => ReturnType<Install["run"]>;
  /** Runs a server until it says that it is ready. */
  serve: (...args: string[]) => Promise<Run>;
}

/** A scratch folder in which to run the built command. `npm test` builds it first. */
export async function createInstall(settings: Record<string, string> = {}): Promise<Install> {
  const folder = await mkdtemp(join(tmpdir(), "dripline cli "));
  const dataDir = join(folder, ".dripline");
  const [port, adminPort] = await Promise.all([freePort(), freePort()]);
  // Nothing else is inherited, so that a developer's settings never reach a real service.
  const env = {
    PATH: process.env.PATH,
    PORT: `${port}`,
    ADMIN_PORT: `${adminPort}`,
    DRIPLINE_SWEEP_SECONDS: "1",
    ...settings,
  };
  const runs: Run[] = [];

  onTestFinished(async () => {
    for (const { pid } of runs) killGroup(pid);
    await Promise.all(runs.map((run) => run.exitCode));
    discardDataFolder(dataDir);
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  });

  function launch(args: string[], onOutput?: (run: Run) => void, input?: string): Run {
    const child = spawn(process.execPath, [command, ...args], { cwd: folder, env, detached: true });
    if (!child.pid) throw new Error("Node could not be started.");
    if (input !== undefined) child.stdin.end(input);
    const exitCode = once(child, "close").then(() => child.exitCode);
    const run = { pid: child.pid, stdout: "", stderr: "", exitCode };
    for (const name of ["stdout", "stderr"] as const) {
      child[name].setEncoding("utf8").on("data", (text: string) => {
        run[name] += text;
        onOutput?.(run);
      });
    }
    runs.push(run);
    return run;
  }

  async function ended(run: Run): ReturnType<Install["run"]> {
    return { code: await run.exitCode, stdout: run.stdout, stderr: run.stderr };
  }

  return {
    folder,
    dataDir,
    apiUrl: `http://127.0.0.1:${env.PORT}`,
    adminUrl: `http://127.0.0.1:${env.ADMIN_PORT}`,
    run: (...args) => ended(launch(args)),
    pipe: (input, ...args) => ended(launch(args, undefined, input)),
    serve: (...args) =>
      new Promise((resolve, reject) => {
        const run = launch(args, ({ stdout }) => stdout.includes("is running") && resolve(run));
        void run.exitCode.then(() => reject(new Error(`It ended early: ${run.stderr}`)));
      }),
  };
}

/** The processes of a running `dripline start`, by the part that each runs. */
export function partsOf({ pid }: Run): Record<string, number> {
  const table = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,args="], { encoding: "utf8" });
  const rows = table.matchAll(new RegExp(`^ *(\\d+) +${pid} .* (api|worker|admin)$`, "gm"));
  return Object.fromEntries([...rows].map(([, child, part = ""]) => [part, Number(child)]));
}

function killGroup(pid: number): void {
  try {
    process.kill(-pid, "SIGKILL");
  } catch {
    // It has ended already, as it should have.
  }
}
