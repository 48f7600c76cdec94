import { isAscii, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { likelyCodePages } from "./code-pages.ts";
import type { Bytes } from "./file-source.ts";
import { quoted, type Findings } from "./findings.ts";
import { unreadable } from "./limits.ts";

const BYTE_ORDER_MARKS = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
] as const;
const SAMPLE_WORDS = 2000;

/** An encoding that the first bytes prove, by a byte-order mark or by the zeros of UTF-16. */
export function wideEncoding(head: Buffer): string | null {
  const start = head.toString("hex", 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  const sample = head.subarray(0, 2000);
  const zeros = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length / sample.length;
  if (zeros(1) > 0.2 && zeros(0) < 0.05) return "utf-16le";
  return zeros(0) > 0.2 && zeros(1) < 0.05 ? "utf-16be" : null;
}

/** Reads the whole file, since its first accented letter may be on the last line. */
export async function detectNarrowEncoding(
  name: string,
  bytes: Bytes,
  { questions, warnings }: Findings,
): Promise<string> {
  const { nonUtf8, utf8Words } = await sampleWords(bytes);
  const [example] = nonUtf8;
  if (!example) return "utf-8";

  if (utf8Words > 0 && utf8Words >= nonUtf8.length / 4) {
    throw unreadable(
      `${quoted(name)} mixes UTF-8 with another encoding, as in ${quoted(example.toString())}. Mend that, or name the encoding to read all of it in.`,
    );
  }
  const sample = Buffer.concat(nonUtf8.flatMap((word) => [word, Buffer.from(" ")]));
  const { names, isClear } = likelyCodePages(sample);
  const [best = "windows-1252"] = names;
  const reading = (encoding: string): string =>
    quoted(iconv.decode(sample.subarray(0, 60), encoding));
  if (isClear) {
    warnings.push(
      `${quoted(name)} is not UTF-8 and was read as ${best}. If ${quoted(iconv.decode(example, best))} looks wrong, choose another encoding.`,
    );
  } else {
    questions.push({
      kind: "ENCODING",
      file: name,
      message: `${quoted(name)} is not UTF-8, and its encoding is unclear: as ${best} it reads ${reading(best)}. Which encoding is it in?`,
      choices: names.map((value) => ({ value, label: `${reading(value)} (${value})` })),
    });
  }
  return best;
}

/** Gathers the words that are not UTF-8, and counts those with accents that are. */
async function sampleWords(bytes: Bytes): Promise<{ nonUtf8: Buffer[]; utf8Words: number }> {
  const nonUtf8: Buffer[] = [];
  let utf8Words = 0;

  function scan(piece: Buffer): void {
    if (isAscii(piece)) return;
    if (utf8Words >= SAMPLE_WORDS && isUtf8(piece)) return;
    // The second byte of an Asian character may be any from "@" up.
    for (const [text] of piece.toString("latin1").matchAll(/[A-Za-z\x80-\xff][@-~\x80-\xff]*/g)) {
      if (!/[\x80-\xff]/.test(text)) continue;
      const word = Buffer.from(text, "latin1");
      if (isUtf8(word)) utf8Words++;
      else nonUtf8.push(word.subarray(0, 100));
    }
  }

  let rest: Buffer = Buffer.alloc(0);
  for await (const next of bytes) {
    const piece = Buffer.concat([rest, next]);
    // Cut between words, or failing that between UTF-8 characters.
    let cut = piece.findLastIndex((byte) => byte < 0x40);
    if (cut < piece.length - 1000) cut = piece.findLastIndex((byte) => byte >> 6 !== 0b10);
    if (cut < piece.length - 1000 || cut < 0) cut = piece.length;
    scan(piece.subarray(0, cut));
    rest = piece.subarray(cut);
    if (nonUtf8.length >= SAMPLE_WORDS) return { nonUtf8, utf8Words };
  }
  scan(rest);
  return { nonUtf8, utf8Words };
}

export async function* decode(bytes: Bytes, encoding: string): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding);
  for await (const piece of bytes) yield decoder.write(piece);
  yield decoder.end() ?? "";
}
