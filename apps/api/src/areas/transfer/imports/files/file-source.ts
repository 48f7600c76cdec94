import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { checkFileSize, unreadable } from "./limits.ts";

export type Bytes = AsyncIterable<Buffer> | Iterable<Buffer>;

/** A file that can be read any number of times, wherever it is kept. */
export interface FileSource {
  name: string;
  size: number;
  /** From `start` up to, but not including, `end`. */
  read(start: number, end: number): Bytes;
}

export const PIECE_BYTES = 64 * 1024;

export async function localFile(path: string): Promise<FileSource> {
  const found = await stat(path).catch(() => null);
  if (!found) throw unreadable(`There is no file at ${path}.`);
  if (!found.isFile()) throw unreadable(`${path} is not an ordinary file.`);
  checkFileSize(found.size);
  return {
    name: basename(path),
    size: found.size,
    read: (start, end) => (start < end ? createReadStream(path, { start, end: end - 1 }) : []),
  };
}

export function fileInMemory(name: string, content: Buffer): FileSource {
  return {
    name,
    size: content.length,
    *read(start, end) {
      for (let at = start; at < end; at += PIECE_BYTES) {
        yield content.subarray(at, Math.min(at + PIECE_BYTES, end));
      }
    },
  };
}

/** At least the first `size` bytes, if there are as many. */
export async function firstBytes(bytes: Bytes, size: number): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let length = 0;
  for await (const piece of bytes) {
    pieces.push(piece);
    length += piece.length;
    if (length >= size) break;
  }
  return Buffer.concat(pieces);
}
