import assert from "node:assert/strict";
import { readFile, rename } from "node:fs/promises";
import { join } from "node:path";
import { runInstalled, whileRunning } from "./run-installed.js";
import { tryRestored } from "./try-product.js";

/** Saves the installation that `tryProduct` left, and restores it as docs/running/backup.md says. */
export async function tryBackup(folder) {
  await runInstalled(folder, "backup", "backup.zip");
  await rename(join(folder, ".dripline"), join(folder, ".dripline.old"));
  await runInstalled(folder, "restore", "backup.zip");

  const secretIn = (name) => readFile(join(folder, name, "secret"), "utf8");
  assert.equal(await secretIn(".dripline"), await secretIn(".dripline.old"));
  assert.match(await runInstalled(folder, "sending", "status"), /^Sending is paused/);
  await whileRunning(folder, tryRestored);
}
