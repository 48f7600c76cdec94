// Installs Dripline as a stranger would, from a tarball and from git, and tries each copy.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdir, mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { installIfNeeded } from "../bootstrap.js";
import { root } from "../run-program.js";
import { whileRunning } from "./run-installed.js";
import { tryBackup } from "./try-backup.js";
import { tryDemo } from "./try-demo.js";
import { tryProduct } from "./try-product.js";

const NOT_FOR_USERS = /(^|\/)(\.env|\.next\/(cache|dev)|e2e|src|testing)(\/|$)|\.test\./;

/** Each gives what follows `npm install`. */
const sources = {
  async tarball(scratch) {
    const { stdout } = await npm(root, "pack", "--pack-destination", scratch);
    return join(scratch, stdout.trim().split("\n").at(-1));
  },
  // This is the last commit, built in a folder that npm has removed by the time it runs.
  git: () => `git+${pathToFileURL(root)}`,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sources);
if (!chosen.every((name) => Object.hasOwn(sources, name))) {
  process.stderr.write("Name tarball or git, or neither to check both.\n");
  process.exit(1);
}

await installIfNeeded();
const scratch = await mkdtemp(join(tmpdir(), "dripline install "));
try {
  for (const name of chosen) await check(name);
} catch (error) {
  console.error(`The installs are kept in ${scratch}.`);
  throw error;
}
await rm(scratch, { recursive: true });

async function check(name) {
  const folder = join(scratch, name);
  await mkdir(folder);
  console.log(`${name}: installing…`);
  const { stderr } = await npm(folder, "install", await sources[name](scratch));
  process.stderr.write(stderr);
  assert.doesNotMatch(stderr, /EBADENGINE|ERESOLVE/, "A dependency does not fit.");

  const files = await readdir(join(folder, "node_modules/dripline"), { recursive: true });
  const own = files.filter((file) => !file.startsWith("node_modules"));
  const strays = own.filter((file) => NOT_FOR_USERS.test(file));
  assert.deepEqual(strays, [], "The package holds files that are not for its users.");

  console.log(`${name}: starting…`);
  await whileRunning(folder, tryProduct);
  console.log(`${name}: backing up and restoring…`);
  await tryBackup(folder);
  console.log(`${name}: starting the demo…`);
  await tryDemo(folder);
  console.log(
    `${name}: ok. It sent an email, was restored, ran the demo and left no process behind.`,
  );
}

function npm(cwd, ...args) {
  // `npm run --silent` would otherwise pass its level on, and hide the warnings.
  return promisify(execFile)("npm", [...args, "--loglevel=warn"], { cwd, maxBuffer: Infinity });
}
