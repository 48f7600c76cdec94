import { existsSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Config } from "../../platform/config/config.ts";
import { CommandError } from "../failure.ts";

/** The part of Next's server that we use. Its own types would redefine Node's globals. */
export interface NextApp {
  prepare(): Promise<void>;
  getRequestHandler(): (request: IncomingMessage, response: ServerResponse) => Promise<void>;
  close(): Promise<void>;
}

// Relative to the bundle, in apps/api/dist/js.
const adminFolder = fileURLToPath(new URL("../../../admin", import.meta.url));

export async function prepareNextApp(config: Config, { dev }: { dev: boolean }): Promise<NextApp> {
  if (!dev && !existsSync(join(adminFolder, ".next/BUILD_ID"))) {
    throw new CommandError('The admin is not built yet, so run "npm run build" first.');
  }
  // Next and React read these as they load.
  process.env.NODE_ENV = dev ? "development" : "production";
  process.env.NEXT_TELEMETRY_DISABLED = "1";
  const require = createRequire(join(adminFolder, "package.json"));
  const next = require("next") as (options: object) => NextApp;
  const app = next({ dir: adminFolder, dev, hostname: config.host, port: config.adminPort });
  // Next reports its own progress on the console whatever `quiet` says. Warnings still show.
  const { log } = console;
  if (!dev) console.log = () => undefined;
  await app.prepare().finally(() => (console.log = log));
  return app;
}
