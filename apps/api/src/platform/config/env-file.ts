import { isUtf8 } from "node:buffer";
import { parseEnv } from "node:util";
import iconv from "iconv-lite";
import { isUsable, SETTING_NAMES } from "./settings.ts";

export interface EnvFile {
  values: Record<string, string>;
  /** Sentences that name a line. None repeats its text, which may be a secret. */
  warnings: string[];
}

const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)\s*=(.*)$/s;
const CURLY_QUOTED = /^[“”„‘’](.*)[“”‘’]$/;

/**
 * Reads a `.env` as people save it. Node's parser loses the setting after any line that it does not
 * expect, so it is given one value at a time. That way a value means what it always has.
 */
export function parseEnvFile(bytes: Buffer): EnvFile {
  const { lines, guessed } = linesOf(bytes);
  const settings = new Map<string, { value: string; line: number }>();
  const warnings: string[] = [];

  for (let at = 0; at < lines.length; at++) {
    const [text = "", line] = [lines[at], at + 1];
    const warn = (problem: string): void => void warnings.push(`Line ${line} of .env ${problem}`);
    if (/^\s*(#|$)/.test(text)) continue;
    const [, name, start = ""] = ASSIGNMENT.exec(text) ?? [];
    if (!name) {
      const about = text.split(/\W+/).find((word) => SETTING_NAMES.includes(word));
      warn(`is not understood, and was skipped. Write it as ${about ?? "NAME"}=value.`);
      continue;
    }

    const more = restOfValue(start, lines, at);
    if (!more) warn("opens a quotation mark that is not closed, so the mark is part of the value.");
    at += more?.length ?? 0;
    const written = `VALUE=${[start, ...(more ?? [])].join("\n")}\n`;
    let { VALUE: value = "" } = parseEnv(written) as { VALUE?: string };

    const inner = SETTING_NAMES.includes(name) ? CURLY_QUOTED.exec(value.trim())?.[1] : undefined;
    if (inner !== undefined) {
      // A secret or a folder may be in use with the marks in it.
      if (!isUsable(name, value)) value = inner;
      else warn(`has curly quotation marks, which count as part of ${name}.`);
    }
    if (guessed.has(line - 1) && SETTING_NAMES.includes(name))
      warn("is not in UTF-8, and was read as Windows-1252. Save the file as UTF-8 to be sure.");
    const earlier = settings.get(name);
    if (earlier && earlier.value !== value && SETTING_NAMES.includes(name))
      warn(`sets ${name} again, so line ${earlier.line} has no effect.`);
    settings.set(name, { value, line });
  }
  const values = Object.fromEntries([...settings].map(([name, { value }]) => [name, value]));
  return { values, warnings };
}

/** The further lines of a value in quotation marks, or null if they are never closed. */
function restOfValue(start: string, lines: string[], at: number): string[] | null {
  const [, quote, text = ""] = /^ *(["'`])(.*)/s.exec(start) ?? [];
  if (!quote || text.includes(quote)) return [];
  const more: string[] = [];
  for (const line of lines.slice(at + 1)) {
    // A forgotten mark must not swallow the settings below it.
    if (SETTING_NAMES.includes(ASSIGNMENT.exec(line)?.[1] ?? "")) break;
    more.push(line);
    if (line.includes(quote)) return more;
  }
  return null;
}

/** `guessed` has the index of each line that nothing marks the code page of. */
function linesOf(bytes: Buffer): { lines: string[]; guessed: Set<number> } {
  const lineEnd = /\r*\n|\r/;
  const guessed = new Set<number>();
  if (/^(fffe|feff|00|..00)/.test(bytes.toString("hex", 0, 2)))
    return { lines: iconv.decode(bytes, "utf-16").split(lineEnd), guessed };

  // Line by line, since each may be from another editor. PowerShell's >> appends UTF-16.
  const undecoded = bytes.toString("latin1").replaceAll("\0", "").split(lineEnd);
  const lines = undecoded.map((line, at) => {
    const raw = Buffer.from(line, "latin1");
    // A secret has always been read as UTF-8, and reading it otherwise would break signed links.
    if (isUtf8(raw) || /^[^=]*_SECRETS? *=/.test(line)) return raw.toString();
    guessed.add(at);
    return iconv.decode(raw, "windows-1252");
  });
  return { lines, guessed };
}
