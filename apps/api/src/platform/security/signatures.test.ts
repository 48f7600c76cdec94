import { createHmac } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sign } from "./signatures.ts";

test("a signature stays the HMAC-SHA-256 of its purpose and payload, as in mail already sent", () => {
  const secrets = fc.oneof(
    fc.string({ unit: "binary", maxLength: 100, size: "max" }),
    fc.constantFrom(63, 64, 65).map((length) => "s".repeat(length)),
  );
  const payloads = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.uint8Array({ maxLength: 300, size: "max" }).map((bytes) => Buffer.from(bytes)),
  );
  fc.assert(
    fc.property(secrets, fc.string(), payloads, (secret, purpose, payload) => {
      const expected = createHmac("sha256", secret).update(`${purpose}\0`).update(payload).digest();
      expect(sign(secret, purpose, payload)).toEqual(expected);
    }),
    { seed: 1, numRuns: 500 },
  );
});
