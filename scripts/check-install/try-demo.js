import assert from "node:assert/strict";
import { mkdir, readdir } from "node:fs/promises";
import { join } from "node:path";
import { graphql, openPage, startSession } from "./admin-client.js";
import { whileRunning } from "./run-installed.js";

/** Signs in to the demo with what it prints, and sees that it leaves nothing behind. */
export async function tryDemo(folder) {
  const TMPDIR = join(folder, "temporary");
  await mkdir(TMPDIR);
  const demos = async () =>
    (await readdir(TMPDIR)).filter((name) => name.startsWith("dripline-demo-"));

  await whileRunning(folder, lookAtSample, {
    flags: ["--demo"],
    settings: { TMPDIR },
    findData: async () => join(TMPDIR, ...(await demos())),
  });
  assert.deepEqual(await demos(), [], "The demo left its folder behind.");
}

async function lookAtSample({ greeting, adminUrl }) {
  const [, email, password] = /Email +(\S+)\n +Password +(\S+)/.exec(greeting) ?? [];
  assert(password, "The demo printed no password.");
  const admin = await startSession(adminUrl, "/auth/sign-in", { email, password });
  await openPage(admin, "/");
  const { subscribers } = await graphql(admin, "{ subscribers { totalCount } }");
  assert(subscribers.totalCount > 200, "The sample has too few subscribers.");
}
