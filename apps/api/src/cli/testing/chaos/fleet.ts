import { execFile, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { z } from "zod";
import { WORKERS } from "./plan.ts";

export interface Fleet {
  /** The workers that have said they are running, by the name that their connections carry. */
  ready: () => string[];
  /** Sends SIGKILL, and starts a replacement. */
  kill: (name: string) => Promise<void>;
  /** Has no worker running for the length of `action`. */
  without: (action: () => Promise<void>) => Promise<void>;
  /** Runs another command with the workers' settings. */
  run: (...args: string[]) => Promise<string>;
  killedAt: Map<string, Date>;
  /** By batch, from the workers' logs. */
  takeovers: Map<string, Date>;
  /** The last words of each worker that ended without being told to. */
  crashes: string[];
  close: () => Promise<void>;
}

const takeoverLine = z.object({
  msg: z.literal("Took over an abandoned batch"),
  batchId: z.string(),
  time: z.coerce.date(),
});

/** Keeps real `dripline worker` processes running. They inherit no settings but these. */
export function startFleet(command: string, cwd: string, settings: Record<string, string>): Fleet {
  const workers = new Map<string, { child: ChildProcess; isReady: boolean }>();
  const killedAt = new Map<string, Date>();
  const takeovers = new Map<string, Date>();
  const crashes: string[] = [];
  let started = 0;

  function launch(): void {
    const name = `worker-${++started}`;
    const url = new URL(settings.DATABASE_URL ?? "");
    url.searchParams.set("application_name", name);
    const env = { ...settings, DATABASE_URL: url.href };
    const child = spawn(process.execPath, [command, "worker"], { cwd, env });
    const worker = { child, isReady: false };
    workers.set(name, worker);

    let lastWords = "";
    child.stdout.once("data", () => (worker.isReady = true));
    createInterface(child.stderr).on("line", (line) => {
      lastWords = `${lastWords}\n${line}`.slice(-2000);
      const takeover = line.startsWith("{") && takeoverLine.safeParse(JSON.parse(line)).data;
      // A restore can bring a batch back to be taken over again.
      if (takeover && !takeovers.has(takeover.batchId))
        takeovers.set(takeover.batchId, takeover.time);
    });
    child.on("close", () => {
      if (workers.delete(name)) crashes.push(`${name} ended by itself:${lastWords}`);
    });
  }

  async function end(name: string): Promise<void> {
    const child = workers.get(name)?.child;
    workers.delete(name);
    if (child?.kill("SIGKILL")) await once(child, "close");
  }

  const abandon = (): void => workers.forEach(({ child }) => child.kill("SIGKILL"));
  process.once("exit", abandon);
  while (started < WORKERS) launch();

  return {
    killedAt,
    takeovers,
    crashes,
    ready: () => [...workers].filter(([, { isReady }]) => isReady).map(([name]) => name),
    async kill(name) {
      killedAt.set(name, new Date());
      await end(name);
      launch();
    },
    async without(action) {
      await Promise.all([...workers.keys()].map(end));
      await action();
      while (workers.size < WORKERS) launch();
    },
    async run(...args) {
      const options = { cwd, env: settings };
      return (await promisify(execFile)(process.execPath, [command, ...args], options)).stdout;
    },
    async close() {
      await Promise.all([...workers.keys()].map(end));
      process.off("exit", abandon);
    },
  };
}
