import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:net";
import { join } from "node:path";
import { promisify } from "node:util";
import { waitFor } from "./wait-for.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

/** No setting is inherited, so that nothing reaches a real service, and npx may fetch nothing. */
function environment(settings) {
  const { PATH, HOME } = process.env;
  return { PATH, HOME, npm_config_offline: "true", npm_config_yes: "false", ...settings };
}

/** Runs a command of `npx dripline` to its end, and gives what it printed. */
export async function runInstalled(folder, ...args) {
  const options = { cwd: folder, env: environment() };
  return (await promisify(execFile)("npx", ["dripline", ...args], options)).stdout;
}

/**
 * Runs `npx dripline start`, gives `use` what it printed on getting ready, and then presses Ctrl-C.
 * `findData` gives the data folder, while it runs.
 */
export async function whileRunning(
  folder,
  use,
  { flags = [], settings = {}, findData = () => join(folder, ".dripline") } = {},
) {
  const [PORT, ADMIN_PORT] = await twoFreePorts();
  const env = environment({ PORT, ADMIN_PORT, ...settings });
  const child = spawn("npx", ["dripline", "start", ...flags], { cwd: folder, env, detached: true });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));

  const group = -child.pid;
  const interrupt = () => signal(group, "SIGINT");
  const abandon = () => process.exit(130);
  process.on("exit", interrupt);
  for (const name of SIGNALS) process.on(name, abandon);

  try {
    // One write says that it is running and how to get in, and ends with an empty line.
    const greeting = await waitFor("Dripline to be ready", () => {
      assert(signal(group, 0), "Dripline ended before it was ready.");
      return /Dripline is running\..*\n\n/s.exec(output)?.[0];
    });
    await use({ greeting, adminUrl: `http://127.0.0.1:${ADMIN_PORT}` });

    // Postgres has a process group of its own.
    const pidFile = await readFile(join(await findData(), "postgres/postmaster.pid"), "utf8");
    interrupt();
    await waitFor("Dripline's processes to end", () => !signal(group, 0));
    await waitFor("Postgres to end", () => !signal(Number.parseInt(pidFile), 0));
  } catch (error) {
    console.error(`Dripline printed:\n${output}`);
    throw error;
  }
  process.off("exit", interrupt);
  for (const name of SIGNALS) process.off(name, abandon);
}

/** Tells whether anything was there to take it. */
function signal(pid, name) {
  try {
    return process.kill(pid, name);
  } catch (error) {
    if (error.code === "ESRCH") return false;
    throw error;
  }
}

async function twoFreePorts() {
  const servers = [createServer(), createServer()];
  await Promise.all(servers.map((server) => once(server.listen(0, "127.0.0.1"), "listening")));
  const ports = servers.map((server) => String(server.address().port));
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}
