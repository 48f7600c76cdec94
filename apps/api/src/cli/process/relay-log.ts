import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { z } from "zod";

const logEntry = z.looseObject({
  level: z.string(),
  time: z.coerce.date(),
  msg: z.string().optional(),
  err: z.looseObject({ message: z.string(), stack: z.string().optional() }).optional(),
});
const HIDDEN_KEYS = ["pid", "hostname"];

/** Copies a part's output to standard error by whole lines, so that parts never garble each other. */
export async function relayLog(part: string, output: Readable): Promise<void> {
  for await (const line of createInterface({ input: output })) {
    process.stderr.write(`${readableLine(part, line)}\n`);
  }
}

/** Rewrites a JSON log line for people. Any other line stays as it is. */
export function readableLine(part: string, line: string): string {
  const entry = parseEntry(line);
  if (!entry) return line;
  const { level, time, msg, err, ...details } = entry;
  const words = [
    time.toTimeString().slice(0, 8),
    level === "info" ? `${part}:` : `${part} ${level}:`,
    msg,
    err && err.message !== msg && `(${err.message.trim()})`,
    ...Object.entries(details)
      .filter(([name]) => !HIDDEN_KEYS.includes(name))
      .map(([name, value]) => `${name}=${JSON.stringify(value)}`),
  ];
  const frames = ["error", "fatal"].includes(level) ? err?.stack?.match(/^ +at .*/gm) : null;
  // Logged text may come from strangers, and must neither fake a line nor drive the terminal.
  return [words.filter(Boolean).join(" "), ...(frames ?? [])]
    .map((text) => text.replace(/\p{Cc}+/gu, " "))
    .join("\n");
}

function parseEntry(line: string) {
  try {
    return logEntry.parse(JSON.parse(line));
  } catch {
    return null;
  }
}
