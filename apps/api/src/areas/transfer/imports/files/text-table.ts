import { pipeline, Readable } from "node:stream";
import { CsvError, parse, type Options } from "csv-parse";
import { parse as parseAtOnce } from "csv-parse/sync";
import iconv from "iconv-lite";
import { decode, detectNarrowEncoding, wideEncoding } from "./detect-encoding.ts";
import { firstBytes, PIECE_BYTES, type Bytes } from "./file-source.ts";
import { quoted, type Findings } from "./findings.ts";
import { LIMITS, sizeInWords, unreadable } from "./limits.ts";
import {
  hasBareNames,
  holdsAddress,
  isAddressList,
  splitAddressList,
  splitBareName,
} from "./named-addresses.ts";
import { isFilled, type Row, type Table } from "./table.ts";

export interface TextOptions {
  encoding?: string | null;
  separator?: string | null;
}

const SEPARATORS = [",", ";", "\t", "|"];
const LINE_END = /\r\n|\n|\r/;
const SAMPLE_LINES = 200;
// Excel's own way to name the separator.
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*$/i;
// Text that was copied from a chat or a Markdown page.
const FENCE = /^```\w*$/;

export async function openTextTable(
  name: string,
  open: () => Bytes,
  options: TextOptions,
  findings: Findings,
): Promise<Table> {
  const head = await firstBytes(open(), PIECE_BYTES);
  const wide = wideEncoding(head);
  if (!wide && head.subarray(0, 2000).filter((byte) => byte < 9).length > 10) {
    throw unreadable(`${quoted(name)} is not text. Import a CSV, TSV, xlsx or zip file.`);
  }
  const encoding = wide ?? options.encoding ?? (await detectNarrowEncoding(name, open(), findings));
  const lines = iconv.decode(head, encoding).split(LINE_END, SAMPLE_LINES);
  if (
    /^\s*(?:<\?xml|<!doctype|<html|<table|\[\s*\{|\{\s*"|BEGIN:VCARD|\{\\rtf)/i.test(
      lines.join("\n"),
    )
  ) {
    throw unreadable(`${quoted(name)} is not a table of text. Save it as CSV or xlsx.`);
  }

  const declared = SEPARATOR_LINE.exec(lines[0] ?? "")?.[1];
  const splitLine = lineSplitter(lines);
  const separator = options.separator ?? declared ?? (splitLine ? null : detectSeparator(lines));
  const text = (): AsyncIterable<string> => decode(open(), encoding);
  return {
    name,
    encoding,
    separator,
    rows: () =>
      splitLine && !separator
        ? addressListRows(name, text(), splitLine)
        : delimitedRows(name, text(), separator ?? ","),
  };
}

/** Gives the rows that a line holds. */
type LineSplitter = (line: string) => string[][];

/** Null for text that has a separator. */
function lineSplitter(lines: string[]): LineSplitter | null {
  // The name gets a column, so that a status in its place is seen for what it is.
  if (hasBareNames(lines)) return (line) => (isFilled(line) ? [splitBareName(line) ?? [line]] : []);
  return isAddressList(lines) ? (line) => splitAddressList(line).map((cell) => [cell]) : null;
}

function dialect(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    max_record_size: LIMITS.rowBytes,
  };
}

/** The separator that sets addresses apart, or else the one that gives rows of one width. */
function detectSeparator(lines: string[]): string {
  const scored = SEPARATORS.map((separator) => {
    const rows = parseAtOnce(lines.join("\n"), {
      ...dialect(separator),
      skip_records_with_error: true,
    }).filter((cells) => cells.some(isFilled));
    const withAddress = rows.filter((cells) => cells.some(holdsAddress));
    const width = (withAddress[0] ?? rows[0])?.length ?? 0;
    const even = width > 1 ? rows.filter((cells) => cells.length === width).length : 0;
    return { separator, addresses: withAddress.length, even, width };
  });
  scored.sort((a, b) => b.addresses - a.addresses || b.even - a.even || b.width - a.width);
  return scored[0]?.separator ?? ",";
}

async function* delimitedRows(
  name: string,
  text: AsyncIterable<string>,
  separator: string,
): AsyncGenerator<Row> {
  const parser = parse(dialect(separator));
  // A failure of any stage reaches the loop below, through the parser.
  pipeline(Readable.from(text, { highWaterMark: 1 }), parser, () => undefined);
  let line = 1;
  try {
    for await (const cells of parser as AsyncIterable<string[]>) {
      const isDeclaration = line === 1 && SEPARATOR_LINE.test(cells.join(separator));
      if (!isDeclaration && !FENCE.test(cells[0] ?? "") && cells.some(isFilled))
        yield { line, cells };
      line++;
      for (const cell of cells) if (/[\r\n]/.test(cell)) line += cell.split(LINE_END).length - 1;
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // Rows that were parsed but not yet taken are lost with the error, so `line` may be short of it.
    const at = Math.max(line, parser.info.records + 1);
    throw error.code === "CSV_MAX_RECORD_SIZE"
      ? rowTooLong(name, at)
      : unreadable(`In ${quoted(name)}, a quotation mark near line ${at} is never closed.`);
  }
}

async function* addressListRows(
  name: string,
  text: AsyncIterable<string>,
  splitLine: LineSplitter,
): AsyncGenerator<Row> {
  let line = 0;
  let rest = "";
  function* rowsOf(lines: string[]): Generator<Row> {
    for (const each of lines) {
      line++;
      if (FENCE.test(each)) continue;
      for (const cells of splitLine(each)) yield { line, cells };
    }
  }
  for await (const piece of text) {
    const lines = (rest + piece).split(/\r\n|\n|\r(?!$)/);
    rest = lines.pop() ?? "";
    yield* rowsOf(lines);
    if (rest.length > LIMITS.rowBytes) throw rowTooLong(name, line + 1);
  }
  yield* rowsOf([rest]);
}

function rowTooLong(name: string, line: number): Error {
  return unreadable(
    `In ${quoted(name)}, the row near line ${line} is longer than ${sizeInWords(LIMITS.rowBytes)}, or has a quotation mark that is never closed.`,
  );
}
