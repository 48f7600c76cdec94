import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Config } from "../platform/config/config.ts";
import { DEMO_VARIABLE } from "../platform/config/demo.ts";
import type { Shutdown } from "./process/shutdown.ts";

/** Makes this process and its parts a demo, in a new folder that is removed when `work` ends. */
export async function inDemoFolder(work: () => Promise<void>): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), "dripline-demo-"));
  process.env[DEMO_VARIABLE] = folder;
  try {
    await work();
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Fills the demo's database, and gives the paragraphs that say how to get in. */
export async function prepareDemo(
  config: Config,
  databaseUrl: string,
  shutdown: Shutdown,
): Promise<string[]> {
  process.stderr.write("Making the sample workspace. This can take half a minute.\n");
  const { makeSample } = await import("../app/demo/make-sample.ts");
  const { email, password } = await shutdown.unlessForced(() =>
    makeSample(config, databaseUrl, shutdown.isRequested),
  );
  return [
    "This is a demo with sample data. It sends no real mail, and ignores .env and your own\n" +
      "database. Whatever you change is thrown away when it stops. Sign in to the admin with:",
    `  Email     ${email}\n  Password  ${password}`,
  ];
}
