import { readFileSync } from "node:fs";
import { parseEnv } from "node:util";
import { loadConfig, type Config } from "../platform/config/config.ts";
import { ConfigError } from "../platform/config/config-error.ts";
import { DEMO_VARIABLE } from "../platform/config/demo.ts";
import { parseEnvFile } from "../platform/config/env-file.ts";
import { misspeltNames } from "../platform/config/misspelt-names.ts";
import { SUPERVISED_VARIABLE } from "./process/supervisor-channel.ts";

/**
 * The settings, from the environment and then from `.env` in the working folder. An installation
 * that has no secret yet gets `firstSecret`, or a generated one. With null, it is refused.
 */
export function readConfig(firstSecret?: string | null, warn = printWarning): Config {
  let secretWasSkipped = false;
  // That file belongs to the real installation.
  if (!process.env[DEMO_VARIABLE]) {
    const bytes = readEnvFile();
    const { values, warnings } = parseEnvFile(bytes);
    // The first release used Node's parser, which misses a line behind a byte-order mark, for one.
    secretWasSkipped =
      !process.env.DRIPLINE_SECRET &&
      "DRIPLINE_SECRET" in values &&
      !("DRIPLINE_SECRET" in parseEnv(bytes.toString()));
    for (const [name, value] of Object.entries(values)) process.env[name] ??= value;
    for (const text of [...warnings, ...misspeltNames(process.env, values)]) warn(text);
  }
  return { ...loadConfig(process.env, firstSecret), secretWasSkipped };
}

export function readEnvFile(): Buffer {
  try {
    return readFileSync(".env");
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === "ENOENT") return Buffer.alloc(0);
    throw new ConfigError("The file .env cannot be read.", { cause });
  }
}

export function printWarning(text: string): void {
  // `dripline start` has said it for all of its parts.
  if (!process.env[SUPERVISED_VARIABLE]) process.stderr.write(`Warning: ${text}\n`);
}
