import { SaxesParser } from "saxes";
import { decode } from "./detect-encoding.ts";
import { quoted } from "./findings.ts";
import { LIMITS, sizeInWords, unreadable } from "./limits.ts";
import type { ZipEntry } from "./zip-entries.ts";

export type Attributes = Partial<Record<string, string>>;

export interface XmlHandlers {
  open?(tag: string, attributes: Attributes): void;
  /** `text` is what stood directly before the closing tag. */
  close?(tag: string, text: string): void;
}

const MAX_DEPTH = 100;
const withoutPrefix = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Parses an entry, pausing after each piece so that the caller can pass on what it has. */
export async function* xmlSteps(entry: ZipEntry, handlers: XmlHandlers): AsyncGenerator<void> {
  const damaged = (): Error => unreadable(`The workbook is damaged in ${quoted(entry.name)}.`);
  const parser = new SaxesParser();
  let text = "";
  let depth = 0;
  let sinceTag = 0;
  parser.on("error", () => {
    throw damaged();
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw damaged();
    text = "";
    sinceTag = 0;
    handlers.open?.(withoutPrefix(name), attributes);
  });
  parser.on("text", (piece) => (text += piece));
  parser.on("cdata", (piece) => (text += piece));
  parser.on("closetag", ({ name }) => {
    depth--;
    handlers.close?.(withoutPrefix(name), text);
  });

  for await (const piece of decode(entry.open(), "utf-8")) {
    sinceTag += piece.length;
    if (sinceTag > LIMITS.rowBytes) {
      throw unreadable(`The workbook has a cell larger than ${sizeInWords(LIMITS.rowBytes)}.`);
    }
    parser.write(piece);
    yield;
  }
  parser.close();
}

export async function readXml(entry: ZipEntry | undefined, handlers: XmlHandlers): Promise<void> {
  if (!entry) return;
  const steps = xmlSteps(entry, handlers);
  while (!(await steps.next()).done);
}
