import { refusal, type InputError } from "../../../../platform/input/input-error.ts";

const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  fileBytes: 1024 * MEGABYTE,
  unpackedBytes: 2048 * MEGABYTE,
  zipEntries: 50_000,
  /** Files of a zip and sheets of a workbook, together. */
  tables: 200,
  /** A workbook needs random access, so one inside a zip is held in memory. */
  zippedWorkbookBytes: 50 * MEGABYTE,
  workbookTextBytes: 100 * MEGABYTE,
  mergedRanges: 1_000_000,
  rows: 5_000_000,
  columns: 500,
  rowBytes: 2 * MEGABYTE,
  cellCharacters: 32_767,
};

export function sizeInWords(bytes: number): string {
  const megabytes = bytes / MEGABYTE;
  return megabytes >= 1024 ? `${megabytes / 1024} GB` : `${megabytes} MB`;
}

export function unreadable(message: string): InputError {
  return refusal("INVALID", null, message);
}

export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw unreadable(
    `The file is larger than ${sizeInWords(LIMITS.fileBytes)}. Split it, or zip it.`,
  );
}
