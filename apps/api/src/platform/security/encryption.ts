import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import type { Config } from "../config/config.ts";
import { allSecrets, sign, type Secrets } from "./signatures.ts";

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Stored text cannot be read with this installation's secret. The message is for the operator. */
export class DecryptionError extends Error {
  override name = "DecryptionError";
}

/** For secrets that must be read back. Each purpose has its own key, which decrypts no other's. */
export function encrypt(config: Pick<Config, "secret">, purpose: string, text: string): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, keyFor(config, purpose), nonce);
  const body = Buffer.concat([cipher.update(text, "utf8"), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), body]).toString("base64url");
}

export function decrypt(config: Secrets, purpose: string, stored: string): string {
  for (const secret of allSecrets(config)) {
    const text = decryptWith(secret, purpose, stored);
    if (text !== null) return text;
  }
  throw new DecryptionError(
    "A stored secret cannot be read. DRIPLINE_SECRET may have changed since it was saved.",
  );
}

/** The same under the present secret. Null if it is so already, or if no secret reads it. */
export function reencrypt(config: Secrets, purpose: string, stored: string | null): string | null {
  for (const secret of config.previousSecrets) {
    const text = decryptWith(secret, purpose, stored ?? "");
    if (text !== null) return encrypt(config, purpose, text);
  }
  return null;
}

/** Null if it was not encrypted with this secret. */
export function decryptWith(secret: string, purpose: string, stored: string): string | null {
  const bytes = Buffer.from(stored, "base64url");
  const bodyStart = NONCE_BYTES + TAG_BYTES;
  try {
    const nonce = bytes.subarray(0, NONCE_BYTES);
    const decipher = createDecipheriv(CIPHER, keyFor({ secret }, purpose), nonce, {
      authTagLength: TAG_BYTES,
    });
    decipher.setAuthTag(bytes.subarray(NONCE_BYTES, bodyStart));
    return Buffer.concat([decipher.update(bytes.subarray(bodyStart)), decipher.final()]).toString();
  } catch {
    return null;
  }
}

function keyFor({ secret }: Pick<Config, "secret">, purpose: string): Buffer {
  return sign(secret, "encryption", purpose);
}
