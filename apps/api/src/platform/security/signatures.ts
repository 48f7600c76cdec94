import { createHmac, hash, timingSafeEqual } from "node:crypto";

const SIGNATURE_BYTES = 12;
const ID_BYTES = 16;

/** The purpose is signed too, so a signature for one use is worthless for another. */
export function sign(secret: string, purpose: string, payload: Buffer | string): Buffer {
  return createHmac("sha256", secret).update(`${purpose}\0`).update(payload).digest();
}

/** Compares in a time that tells nothing about either text, not even its length. */
export function sameSecret(given: string, expected: string): boolean {
  return timingSafeEqual(hash("sha256", given, "buffer"), hash("sha256", expected, "buffer"));
}

/** Packs ids into a short signed token. Tokens live on in sent mail: the format must never change. */
export function signIds(secret: string, purpose: string, ids: string[]): string {
  const payload = Buffer.from(ids.join("").replaceAll("-", ""), "hex");
  const signature = sign(secret, purpose, payload).subarray(0, SIGNATURE_BYTES);
  return Buffer.concat([payload, signature]).toString("base64url");
}

/** The ids in a token, or none if we did not sign it for this purpose. */
export function readIds(secret: string, purpose: string, token: string): string[] {
  const payload = Buffer.from(token, "base64url").subarray(0, -SIGNATURE_BYTES);
  const ids: string[] = [];
  for (let start = 0; start + ID_BYTES <= payload.length; start += ID_BYTES) {
    const hex = payload.toString("hex", start, start + ID_BYTES);
    ids.push(hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-"));
  }
  return sameSecret(token, signIds(secret, purpose, ids)) ? ids : [];
}
