import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:net";
import { join } from "node:path";
import { waitFor } from "./wait-for.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

/** Runs `npx dripline start`, gives `use` the link that it prints, and then presses Ctrl-C. */
export async function whileRunning(folder, use) {
  const [PORT, ADMIN_PORT] = await twoFreePorts();
  // No setting is inherited, so that nothing reaches a real service, and npx may fetch nothing.
  const { PATH, HOME } = process.env;
  const env = { PATH, HOME, PORT, ADMIN_PORT, npm_config_offline: "true", npm_config_yes: "false" };
  const child = spawn("npx", ["dripline", "start"], { cwd: folder, env, detached: true });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));

  const group = -child.pid;
  const interrupt = () => signal(group, "SIGINT");
  const abandon = () => process.exit(130);
  process.on("exit", interrupt);
  for (const name of SIGNALS) process.on(name, abandon);

  try {
    const setupLink = await waitFor("the set-up link", () => {
      assert(signal(group, 0), "Dripline ended before it was ready.");
      return /(http\S+\/setup\?token=\S+)\s/.exec(output)?.[1];
    });
    await use(setupLink);

    // Postgres has a process group of its own.
    const pidFile = await readFile(join(folder, ".dripline/postgres/postmaster.pid"), "utf8");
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
