import { hash } from "node:crypto";

const BLOCK_BYTES = 64;

/**
 * HMAC-SHA-256 (RFC 2104) as its two plain hashes. An email has ten signatures, and collecting the
 * native object that `createHmac` makes for each took a tenth of a worker's time.
 */
export function hmacWith(secret: string): (...message: Buffer[]) => Buffer {
  const key = Buffer.alloc(BLOCK_BYTES);
  const given = Buffer.from(secret);
  key.set(given.length > BLOCK_BYTES ? hash("sha256", given, "buffer") : given);
  const [innerPad, outerPad] = [key.map((byte) => byte ^ 0x36), key.map((byte) => byte ^ 0x5c)];

  return (...message) => sha256([outerPad, sha256([innerPad, ...message])]);
}

// By way of text, so that the result lands in Node's pool and needs no allocation of its own.
function sha256(parts: Uint8Array[]): Buffer {
  return Buffer.from(hash("sha256", Buffer.concat(parts), "hex"), "hex");
}
