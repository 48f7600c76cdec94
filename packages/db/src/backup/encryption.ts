// An encrypted backup is the usual zip in the age format, so that the `age` command opens it too.
import { randomUUID } from "node:crypto";
import { closeSync, createReadStream, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { DatabaseSetupError, describeCause } from "../database-setup-error.ts";

const SIGNATURE = "age-encryption.org/";

/** scrypt then takes 128 MB. The library's 18 takes 256, which a small server may not have free. */
const WORK_FACTOR = 17;

export async function isEncrypted(file: string): Promise<boolean> {
  return (await text(createReadStream(file, { end: SIGNATURE.length - 1 }))) === SIGNATURE;
}

export async function* encrypt(zip: Readable, passphrase: string): AsyncGenerator<Uint8Array> {
  // Before anything is awaited, so that an early error has a listener.
  const plain = onDemand(zip);
  const encrypter = new (await import("age-encryption")).Encrypter();
  encrypter.setPassphrase(passphrase);
  encrypter.setScryptWorkFactor(WORK_FACTOR);
  yield* await encrypter.encrypt(plain);
}

/**
 * A zip is read from its end, so it needs a file. That file has no name, and so goes with the
 * process however that ends. Its descriptor is given only once every byte has been authenticated.
 */
export async function decryptToTemporaryFile(file: string, passphrase: string): Promise<number> {
  const decrypter = new (await import("age-encryption")).Decrypter();
  decrypter.addPassphrase(passphrase);
  const source = createReadStream(file);
  const path = join(tmpdir(), `dripline-${randomUUID()}`);
  let descriptor: number | undefined;
  try {
    const plain = await decrypter.decrypt(onDemand(source));
    descriptor = openSync(path, "wx+", 0o600);
    rmSync(path);
    for await (const piece of plain) writeFileSync(descriptor, piece);
    return descriptor;
  } catch (cause) {
    if (descriptor !== undefined) closeSync(descriptor);
    throw new DatabaseSetupError(`Nothing was restored: ${explain(file, cause)}.`, { cause });
  } finally {
    source.destroy();
  }
}

function explain(file: string, cause: unknown): string {
  const reason = describeCause(cause);
  if ((cause as NodeJS.ErrnoException).syscall)
    return `${file} cannot be decrypted into ${tmpdir()}, which TMPDIR can change (${reason})`;
  return reason.startsWith("no identity matched")
    ? `the passphrase is wrong, or the start of ${file} is damaged`
    : `${file} has been cut short or altered`;
}

/** Node 20's `Readable.toWeb` counts its buffer in chunks, and would read a gigabyte ahead. */
function onDemand(source: Readable): ReadableStream<Uint8Array> {
  const pieces = source[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>;
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await pieces.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
}
