// This runs before anything is installed, so it may import only Node's own modules.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, runProgram, runTool } from "./run-program.js";

export async function installIfNeeded() {
  const installed = readPackages("node_modules/.package-lock.json");
  if (installed && matchesLockfile(installed)) return;
  process.stderr.write("Installing dependencies…\n");
  // Neither command changes the lockfile, and the second keeps what is in place already.
  const install = installed ? ["install", "--no-save"] : ["ci"];
  await runProgram("npm", [...install, "--ignore-scripts"], { output: "stderr" });
}

/** turbo skips whatever is up to date. */
export async function buildIfNeeded(task = "build") {
  const notice = setTimeout(() => process.stderr.write("Building Dripline…\n"), 2500);
  await runTool("turbo", ["run", task, "--output-logs=errors-only"], { output: "on-failure" });
  clearTimeout(notice);
}

function matchesLockfile(installed) {
  return Object.entries(readPackages("package-lock.json")).every(([path, wanted]) => {
    if (!path.includes("node_modules/")) return true;
    // Optional packages are for other systems, mostly.
    if (!installed[path]) return wanted.optional || wanted.devOptional;
    return installed[path].version === wanted.version;
  });
}

function readPackages(lockfile) {
  const path = join(root, lockfile);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : null;
}
