import { fileInMemory, firstBytes, type FileSource } from "./file-source.ts";
import { quoted, type Findings } from "./findings.ts";
import { LIMITS, sizeInWords, unreadable } from "./limits.ts";
import type { Table } from "./table.ts";
import { openTextTable, type TextOptions } from "./text-table.ts";
import { isWorkbook, workbookTables } from "./workbook-tables.ts";
import { unpackedSizeCheck, zipEntries, type ZipEntry } from "./zip-entries.ts";

const OTHER_FORMATS = [
  ["d0cf11e0", "an old Excel file, or a workbook with a password. Save it as CSV or plain xlsx"],
  ["25504446", "a PDF. Export the list as CSV or xlsx"],
  ["1f8b", "packed with gzip. Unpack it first"],
  ["377abcaf", "a 7z archive. Unpack it first"],
  ["52617221", "a RAR archive. Unpack it first"],
] as const;
const OTHER_DOCUMENTS =
  /^(content\.xml|Index\/Document\.iwa|xl\/workbook\.bin|word\/document\.xml)$/;
const SYSTEM_FILES = /(^|\/)(__MACOSX\/|\.|~\$)/;
const TABLES = /\.(csv|tsv|tab|txt|xlsx|xlsm)$/i;
const UNREADABLE_TABLES = /\.(zip|gz|7z|rar|xls|xlsb|ods|numbers)$/i;

export interface OpenOptions extends TextOptions {
  /** Which of a zip's files to open. */
  choose(names: string[]): string[];
}

/** Finds the tables in a file by what it holds, whatever its name ends in. */
export async function openTables(
  file: FileSource,
  options: OpenOptions,
  findings: Findings,
): Promise<Table[]> {
  if (file.size === 0) throw unreadable(`${quoted(file.name)} is empty.`);
  const start = (await firstBytes(file.read(0, Math.min(4, file.size)), 4)).toString("hex");
  const other = OTHER_FORMATS.find(([mark]) => start.startsWith(mark));
  if (other) throw unreadable(`${quoted(file.name)} is ${other[1]}.`);
  if (!/^504b0[35]/.test(start)) {
    return [await openTextTable(file.name, () => file.read(0, file.size), options, findings)];
  }

  const entries = await zipEntries(file);
  const checkUnpackedSize = unpackedSizeCheck(file.name);
  if (isWorkbook(entries)) {
    checkUnpackedSize(entries);
    return workbookTables(file.name, entries, findings);
  }
  if (entries.some((entry) => OTHER_DOCUMENTS.test(entry.name))) {
    throw unreadable(
      `${quoted(file.name)} is in a format that cannot be read. Save it as CSV or xlsx.`,
    );
  }

  const chosen = chooseEntries(file.name, entries, options);
  checkUnpackedSize(chosen);
  const workbooks = chosen.filter((entry) => /\.xls[xm]$/i.test(entry.name));
  if (workbooks.reduce((sum, entry) => sum + entry.size, 0) > LIMITS.zippedWorkbookBytes) {
    const max = sizeInWords(LIMITS.zippedWorkbookBytes);
    throw unreadable(
      `The workbooks in ${quoted(file.name)} are larger than ${max}. Unpack it first.`,
    );
  }
  const tables: Table[] = [];
  for (const entry of chosen) {
    if (workbooks.includes(entry)) {
      const content = await firstBytes(entry.open(), Infinity);
      const inner = await zipEntries(fileInMemory(entry.name, content));
      checkUnpackedSize(inner);
      tables.push(...(await workbookTables(entry.name, inner, findings)));
    } else {
      tables.push(await openTextTable(entry.name, () => entry.open(), options, findings));
    }
    if (tables.length > LIMITS.tables) {
      throw unreadable(`${quoted(file.name)} holds more than ${LIMITS.tables} tables.`);
    }
  }
  return tables;
}

function chooseEntries(name: string, all: ZipEntry[], options: OpenOptions): ZipEntry[] {
  const entries = all.filter(
    (entry) =>
      !SYSTEM_FILES.test(entry.name.replace(/^\.\//, "")) &&
      (TABLES.test(entry.name) || UNREADABLE_TABLES.test(entry.name)),
  );
  const names = new Set(options.choose(entries.map((entry) => entry.name)));
  const chosen = entries.filter((entry) => names.has(entry.name));
  // Skipping it could skip the opt-outs.
  const closed = chosen.find((entry) => UNREADABLE_TABLES.test(entry.name));
  if (closed) {
    throw unreadable(
      `${quoted(name)} holds ${quoted(closed.name)}, which cannot be read there. Zip CSV or xlsx files only.`,
    );
  }
  if (chosen.length === 0) throw unreadable(`${quoted(name)} holds no CSV, TSV or xlsx file.`);
  return chosen;
}
