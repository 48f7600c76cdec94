// No option takes the passphrase itself, since other users can read a command line.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { parseEnvFile } from "../platform/config/env-file.ts";
import { CommandError } from "./failure.ts";
import { readEnvFile } from "./read-config.ts";

export interface PassphraseOptions {
  encrypt?: boolean;
  passphraseFile?: string;
}

const VARIABLE = "DRIPLINE_BACKUP_PASSPHRASE";
const MIN_LENGTH = 12;

/** Undefined for a backup that is not to be encrypted. */
export async function passphraseForBackup(options: PassphraseOptions): Promise<string | undefined> {
  const given = givenPassphrase(options);
  if (given === undefined && !options.encrypt) return undefined;
  const [passphrase = "", repeated = passphrase] =
    given === undefined ? await ask("Passphrase: ", "Once more: ") : [given];
  if (repeated !== passphrase) throw new CommandError("The two passphrases differ.");
  if (passphrase.length < MIN_LENGTH)
    throw new CommandError(`The passphrase must be at least ${MIN_LENGTH} characters long.`);
  return passphrase;
}

export async function passphraseForRestore(options: PassphraseOptions): Promise<string> {
  return givenPassphrase(options) ?? (await ask("Passphrase: "))[0] ?? "";
}

function givenPassphrase({ passphraseFile }: PassphraseOptions): string | undefined {
  // A restore needs it before it can read the settings, which take the backup's secret.
  if (passphraseFile === undefined)
    return (process.env[VARIABLE] ?? parseEnvFile(readEnvFile()).values[VARIABLE]) || undefined;
  try {
    return readFileSync(passphraseFile, "utf8").replace(/^\uFEFF|\r?\n.*/gs, "");
  } catch (cause) {
    throw new CommandError(`The passphrase file ${passphraseFile} cannot be read.`, { cause });
  }
}

async function ask(...prompts: string[]): Promise<string[]> {
  if (!process.stdin.isTTY) {
    throw new CommandError(
      `An encrypted backup needs a passphrase, so set ${VARIABLE}, give --passphrase-file, or run this in a terminal.`,
    );
  }
  // With no output, nothing that is typed is shown.
  const terminal = createInterface({ input: process.stdin, terminal: true, historySize: 0 });
  const lines: AsyncIterator<string, unknown> = terminal[Symbol.asyncIterator]();
  const answers: string[] = [];
  try {
    for (const prompt of prompts) {
      process.stderr.write(prompt);
      const line = await lines.next();
      process.stderr.write("\n");
      if (line.done) throw new CommandError("No passphrase was given.");
      answers.push(line.value);
    }
    return answers;
  } finally {
    terminal.close();
  }
}
