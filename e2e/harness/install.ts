import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmod, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { freePort } from "@dripline/db/testing";

const command = path.join(import.meta.dirname, "../../bin/dripline.js");

export interface Install {
  apiUrl: string;
  adminUrl: string;
  /** The one-time link that the first start printed. A demo has none. */
  setupUrl: string;
  dataFolder: string;
  /** Everything it has printed so far. */
  output: () => string;
  stop: () => Promise<void>;
}

/** Runs the built `dripline start` on free ports, with an empty database of its own. */
export async function startInstall(
  settings: Record<string, string> = {},
  flags: string[] = [],
): Promise<Install> {
  const folder = await mkdtemp(path.join(tmpdir(), "dripline-e2e-"));
  // Under root, Postgres runs as another user, who must be able to get in.
  await chmod(folder, 0o755);
  const dataFolder = path.join(folder, "data");
  const [port, adminPort] = [await freePort(), await freePort()];
  const [apiUrl, adminUrl] = [`http://127.0.0.1:${port}`, `http://127.0.0.1:${adminPort}`];

  // Neither the developer's `.env` nor their environment may point a journey at real services.
  const { PATH, HOME, TMPDIR } = process.env;
  const child = spawn(process.execPath, [command, "start", ...flags], {
    cwd: folder,
    stdio: ["ignore", "pipe", "pipe"],
    env: {
      ...{ PATH, HOME, TMPDIR },
      DRIPLINE_DATA_DIR: dataFolder,
      PORT: String(port),
      ADMIN_PORT: String(adminPort),
      DRIPLINE_SWEEP_SECONDS: "1",
      ...settings,
    },
  });
  const exited = once(child, "exit");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text: string) => (output += text));
  }

  async function stop(): Promise<void> {
    child.kill("SIGTERM");
    await exited;
    await rm(folder, { recursive: true, force: true });
  }

  const deadline = Date.now() + 90_000;
  while (child.exitCode === null && child.signalCode === null && Date.now() < deadline) {
    const setupUrl = /(http\S+\/setup\?token=\S+)\s/.exec(output)?.[1] ?? "";
    if (output.includes("is running") && (await answers(`${adminUrl}/auth/status`))) {
      return { apiUrl, adminUrl, setupUrl, dataFolder, output: () => output, stop };
    }
    await pause(100);
  }
  await stop();
  throw new Error(`Dripline did not start. Has it been built? It printed:\n${output}`);
}

function answers(url: string): Promise<boolean> {
  return fetch(url, { signal: AbortSignal.timeout(5000) }).then(
    (response) => response.ok,
    () => false,
  );
}
