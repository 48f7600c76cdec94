import { loadConfig, type Config } from "../platform/config/config.ts";
import { ConfigError } from "../platform/config/config-error.ts";
import { DEMO_VARIABLE } from "../platform/config/demo.ts";

/**
 * The settings, from the environment and then from `.env` in the working folder. An installation
 * that has no secret yet gets `firstSecret`, or a generated one. With null, it is refused.
 */
export function readConfig(firstSecret?: string | null): Config {
  try {
    // That file belongs to the real installation.
    if (!process.env[DEMO_VARIABLE]) process.loadEnvFile();
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code !== "ENOENT") throw new ConfigError("The file .env cannot be read.", { cause });
  }
  return loadConfig(process.env, firstSecret);
}
