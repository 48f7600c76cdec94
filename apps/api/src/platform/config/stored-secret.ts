import { randomBytes } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ConfigError } from "./config-error.ts";

export const MIN_SECRET_LENGTH = 16;

export function newSecret(): string {
  return randomBytes(32).toString("hex");
}

/** The secret in the data folder, which is `first` if there is none yet. With null, there must be one. */
export function storedSecret(dataDir: string, first: string | null = newSecret()): string {
  const file = join(dataDir, "secret");
  let secret: string;
  try {
    if (first !== null && !existsSync(file)) createSecret(dataDir, file, first);
    secret = readFileSync(file, "utf8").trim();
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (first === null && code === "ENOENT") {
      throw new ConfigError(
        `There is no secret in ${dataDir}, so run this in the folder where Dripline runs, with its settings.`,
      );
    }
    throw new ConfigError(
      `DRIPLINE_DATA_DIR must be a folder this user can read and write, and ${dataDir} is not (${code}).`,
      { cause },
    );
  }
  if (secret.length >= MIN_SECRET_LENGTH) return secret;
  throw new ConfigError(`The secret in ${file} is damaged, so restore it or set DRIPLINE_SECRET.`);
}

/** A hard link is atomic and never replaces a file, so processes that race get the same secret. */
function createSecret(dataDir: string, file: string, secret: string): void {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const draft = `${file}.${randomBytes(8).toString("hex")}`;
  writeFileSync(draft, `${secret}\n`, { mode: 0o600, flush: true });
  try {
    linkSync(draft, file);
  } catch (error) {
    if (!existsSync(file)) throw error;
  } finally {
    rmSync(draft);
  }
}
