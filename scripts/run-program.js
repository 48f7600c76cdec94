import "./require-node.js";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";

export const root = join(import.meta.dirname, "..");

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

/** Nothing that builds or tests Dripline reports home or looks for updates. */
const quietTools = {
  CHECKPOINT_DISABLE: "1",
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  TURBO_TELEMETRY_DISABLED: "1",
  npm_config_update_notifier: "false",
};

/**
 * Runs a program in the project's root and passes signals on to it. If it fails or is
 * interrupted, this process ends too. `output: "stderr"` keeps standard output free for results;
 * `"on-failure"` shows the output only if the program fails.
 */
export async function runProgram(command, args, { output = "inherit" } = {}) {
  const stdio = {
    inherit: "inherit",
    stderr: ["ignore", 2, 2],
    "on-failure": ["ignore", "pipe", "pipe"],
  }[output];
  const child = spawn(command, args, { cwd: root, env: { ...process.env, ...quietTools }, stdio });
  const held = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (part) => held.push(part));

  let interrupted = false;
  const forward = (signal) => {
    interrupted = true;
    child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, forward);
  const [code] = await once(child, "close");
  for (const signal of SIGNALS) process.off(signal, forward);

  if (interrupted) process.exit(130);
  if (code === 0) return;
  await new Promise((written) => process.stderr.write(Buffer.concat(held), written));
  process.exit(code ?? 1);
}

/** Runs the command of an installed package. */
export function runTool(name, args, options) {
  return runProgram(process.execPath, [join(root, "node_modules/.bin", name), ...args], options);
}
