import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { context } from "esbuild";
import { apiFolder } from "./bundle-options.js";
import { commandBundle } from "./command-bundle.js";

const dripline = join(apiFolder, "../../bin/dripline.js");

function run(...args) {
  const child = spawn(process.execPath, [dripline, ...args], { stdio: "inherit" });
  const exited = once(child, "exit");
  return async () => {
    child.kill("SIGTERM");
    await exited;
  };
}

let stopAdmin;
let stopServers;
let stopping = false;

// Next reloads the admin by itself, so only the API and the worker restart after a change.
const restartOnChange = {
  name: "restart-on-change",
  setup(build) {
    build.onEnd(async ({ errors }) => {
      if (errors.length > 0) return;
      await stopServers?.();
      if (stopping) return;
      stopServers = run("start", "--no-admin");
      stopAdmin ??= run("admin", "--dev");
    });
  },
};

const watcher = await context({
  ...commandBundle,
  plugins: [...commandBundle.plugins, restartOnChange],
});
await watcher.watch();

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => {
    stopping = true;
    void Promise.all([watcher.dispose(), stopServers?.(), stopAdmin?.()]);
  });
}
