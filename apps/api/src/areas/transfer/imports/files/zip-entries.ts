import { isUtf8 } from "node:buffer";
import { Readable } from "node:stream";
import { crc32 } from "node:zlib";
import yauzl from "yauzl";
import { InputError } from "../../../../platform/input/input-error.ts";
import type { FileSource } from "./file-source.ts";
import { quoted } from "./findings.ts";
import { LIMITS, sizeInWords, unreadable } from "./limits.ts";

export interface ZipEntry {
  name: string;
  size: number;
  open(): AsyncIterable<Buffer>;
}

/** Lists a zip's files. Nothing is written to disk, and no entry can outgrow its declared size. */
export async function zipEntries(file: FileSource): Promise<ZipEntry[]> {
  // A failure to fetch the bytes is ours, and must not be reported as a damaged file.
  let fetchFailure: unknown;
  const failure = (error: unknown): unknown =>
    error instanceof InputError
      ? error
      : (fetchFailure ??
        unreadable(`${quoted(file.name)} is damaged or incomplete. Download it again.`));

  const reader = new (class extends yauzl.RandomAccessReader {
    override _readStreamForRange(start: number, end: number): Readable {
      const stream = Readable.from(file.read(start, Math.min(end, file.size)), {
        objectMode: false,
      });
      return stream.on("error", (error) => (fetchFailure = error));
    }
  })();

  async function* unpack(zip: yauzl.ZipFile, entry: yauzl.Entry): AsyncGenerator<Buffer> {
    if (entry.isEncrypted()) {
      throw unreadable(`${quoted(file.name)} has a password. Unpack it, and import its files.`);
    }
    try {
      let checksum = 0;
      for await (const piece of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(piece, checksum);
        yield piece;
      }
      if (checksum !== entry.crc32) throw new Error("The checksum differs.");
    } catch (error) {
      throw failure(error);
    }
  }

  try {
    const zip = await yauzl.fromRandomAccessReaderPromise(reader, file.size, { autoClose: false });
    if (zip.entryCount > LIMITS.zipEntries) {
      const max = LIMITS.zipEntries.toLocaleString("en");
      throw unreadable(`${quoted(file.name)} holds more than ${max} files.`);
    }
    const entries: ZipEntry[] = [];
    for await (const entry of zip.eachEntry()) {
      // macOS writes UTF-8 names without saying so.
      const name = isUtf8(entry.fileNameRaw)
        ? entry.fileNameRaw.toString().replaceAll("\\", "/")
        : entry.fileName;
      if (name.endsWith("/")) continue;
      entries.push({ name, size: entry.uncompressedSize, open: () => unpack(zip, entry) });
    }
    return entries;
  } catch (error) {
    throw failure(error);
  }
}

/** Counts declared sizes towards one limit for a whole import, before anything is unpacked. */
export function unpackedSizeCheck(name: string): (entries: ZipEntry[]) => void {
  let total = 0;
  return (entries) => {
    for (const entry of entries) total += entry.size;
    if (total <= LIMITS.unpackedBytes) return;
    throw unreadable(`${quoted(name)} unpacks to more than ${sizeInWords(LIMITS.unpackedBytes)}.`);
  };
}
