import { createHmac, hash, timingSafeEqual } from "node:crypto";
import type { Config } from "../config/config.ts";

const SIGNATURE_BYTES = 12;
const ID_BYTES = 16;
/** Bounds the signatures that one request can make us try. */
const MAX_IDS = 32;

export type Secrets = Pick<Config, "secret" | "previousSecrets">;

/** What to try when reading, the present secret first. */
export function allSecrets({ secret, previousSecrets }: Secrets): string[] {
  return [secret, ...previousSecrets];
}

/** The purpose is signed too, so a signature for one use is worthless for another. */
export function sign(secret: string, purpose: string, payload: Buffer | string): Buffer {
  return createHmac("sha256", secret).update(`${purpose}\0`).update(payload).digest();
}

/** Compares in a time that tells nothing about either text, not even its length. */
export function sameSecret(given: string, expected: string): boolean {
  return timingSafeEqual(hash("sha256", given, "buffer"), hash("sha256", expected, "buffer"));
}

/**
 * Mail programs cut a final `-` or `_` off a link. Base64 ends so only after a whole group of four
 * characters, where one more decodes to nothing.
 */
export function toToken(bytes: Buffer): string {
  const token = bytes.toString("base64url");
  return token.endsWith("-") || token.endsWith("_") ? `${token}0` : token;
}

/** Packs ids into a short signed token. Tokens live on in sent mail: the format must never change. */
export function signIds(secret: string, purpose: string, ids: string[]): string {
  return toToken(signed(secret, purpose, Buffer.from(ids.join("").replaceAll("-", ""), "hex")));
}

/**
 * The ids in a token, or none if we did not sign it for this purpose. Whatever follows the token is
 * ignored, and one from older mail may have lost its final `-` or `_`.
 */
export function readIds(secrets: Secrets, purpose: string, token: string): string[] {
  const bytes = Buffer.from(token, "base64url").subarray(0, MAX_IDS * ID_BYTES);
  const ids: string[] = [];
  for (let end = ID_BYTES; end <= bytes.length; end += ID_BYTES) {
    const hex = bytes.toString("hex", end - ID_BYTES, end);
    ids.push(hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-"));
    for (const secret of allSecrets(secrets)) {
      const whole = signed(secret, purpose, bytes.subarray(0, end)).toString("base64url");
      const expected = whole.replace(/[-_]{1,3}$/, "");
      if (sameSecret(token.slice(0, expected.length), expected)) return ids;
    }
  }
  return [];
}

function signed(secret: string, purpose: string, payload: Buffer): Buffer {
  return Buffer.concat([payload, sign(secret, purpose, payload).subarray(0, SIGNATURE_BYTES)]);
}
