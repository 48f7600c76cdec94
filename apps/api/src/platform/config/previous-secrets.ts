import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ConfigError } from "./config-error.ts";
import { MIN_SECRET_LENGTH } from "./stored-secret.ts";

/** In the data folder: one secret a line, newest first. */
const FILE = "previous-secrets";

/** Those that are `listed` in the settings, and then those in the data folder. */
export function previousSecretsOf(dataDir: string, secret: string, listed: string[]): string[] {
  return [...new Set([...listed, ...linesOf(join(dataDir, FILE))])].filter(
    (each) => each !== secret,
  );
}

export function keepPreviousSecrets(dataDir: string, secrets: string[]): void {
  const kept = linesOf(join(dataDir, FILE));
  const added = secrets.filter((secret) => !kept.includes(secret));
  if (added.length > 0) replaceFile(dataDir, FILE, [...added, ...kept]);
}

/** The old one is kept first, so that a crash in between loses nothing. */
export function replaceStoredSecret(dataDir: string, old: string, secret: string): void {
  keepPreviousSecrets(dataDir, [old]);
  replaceFile(dataDir, "secret", [secret]);
}

/** Keeps the data folder's secret as a previous one, if another has taken its place. */
export function keepDisplacedSecret(dataDir: string, secret: string): void {
  keepPreviousSecrets(
    dataDir,
    linesOf(join(dataDir, "secret")).filter((stored) => stored !== secret),
  );
}

function linesOf(file: string): string[] {
  if (!existsSync(file)) return [];
  try {
    return readFileSync(file, "utf8")
      .split("\n")
      .map((line) => line.trim())
      .filter((line) => line.length >= MIN_SECRET_LENGTH);
  } catch (cause) {
    throw new ConfigError(`This user cannot read ${file}.`, { cause });
  }
}

function replaceFile(dataDir: string, name: string, lines: string[]): void {
  const file = join(dataDir, name);
  const draft = `${file}.${randomBytes(8).toString("hex")}`;
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    writeFileSync(draft, `${lines.join("\n")}\n`, { mode: 0o600, flush: true });
    renameSync(draft, file);
  } catch (cause) {
    throw new ConfigError(`This user cannot write ${file}.`, { cause });
  }
}
