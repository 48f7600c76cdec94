import { text } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import yauzl from "yauzl";
import { DatabaseSetupError, describeCause } from "../database-setup-error.ts";
import { decryptToTemporaryFile, isEncrypted } from "./encryption.ts";
import { FORMAT, MANIFEST_ENTRY, SECRET_ENTRY, type Manifest } from "./manifest.ts";

export interface Backup {
  manifest: Manifest;
  secret: string;
  /** Throws at the end of the entry if its checksum does not match. */
  read: (entry: string) => AsyncIterable<Buffer>;
  close: () => void;
}

/** `getPassphrase` is called only if the file is encrypted. */
export async function openBackup(
  file: string,
  getPassphrase?: () => Promise<string>,
): Promise<Backup> {
  const unreadable = (cause: unknown): Error =>
    cause instanceof DatabaseSetupError
      ? cause
      : new DatabaseSetupError(
          (cause as NodeJS.ErrnoException).syscall
            ? `Cannot read ${file}: ${describeCause(cause)}.`
            : `${file} is damaged, or is not a file that "dripline backup" made.`,
          { cause },
        );
  const refuse = (cause: unknown): Promise<never> => Promise.reject(unreadable(cause));
  const passphrase = (await isEncrypted(file).catch(refuse)) ? await getPassphrase?.() : undefined;
  const zip = await openZip(file, passphrase).catch(refuse);
  const entries = new Map<string, yauzl.Entry>();

  async function* read(name: string): AsyncGenerator<Buffer> {
    try {
      const entry = entries.get(name);
      if (!entry) throw new Error(`It has no ${name}.`);
      let checksum = 0;
      for await (const piece of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(piece, checksum);
        yield piece;
      }
      if (checksum !== entry.crc32) throw new Error(`The checksum of ${name} differs.`);
    } catch (cause) {
      throw unreadable(cause);
    }
  }

  try {
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
    const manifest = JSON.parse(await text(read(MANIFEST_ENTRY))) as Manifest;
    if (manifest.format !== FORMAT) throw fromNewerVersion();
    return { manifest, secret: await text(read(SECRET_ENTRY)), read, close: () => zip.close() };
  } catch (cause) {
    zip.close();
    throw unreadable(cause);
  }
}

async function openZip(file: string, passphrase?: string): Promise<yauzl.ZipFile> {
  const options = { autoClose: false };
  return passphrase === undefined
    ? yauzl.openPromise(file, options)
    : yauzl.fromFdPromise(await decryptToTemporaryFile(file, passphrase), options);
}

export function fromNewerVersion(): DatabaseSetupError {
  return new DatabaseSetupError(
    "The backup was made by a later or altered version of Dripline, so restore it with that version.",
  );
}
