import { createHmac } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readIds, sign, signIds } from "./signatures.ts";

const secrets = { secret: "secret", previousSecrets: [] };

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

const idLists = fc.array(fc.uuid(), { minLength: 1, maxLength: 6 });
const tails = fc.constantFrom("", "&utm_source=mail", ".", ")", ">", " ", "%20", "/", "now");

test("no token ends in a character that mail programs cut off, and each is read with any tail", () => {
  fc.assert(
    fc.property(idLists, tails, (ids, tail) => {
      const token = signIds("secret", "page", ids);
      expect(token).toMatch(/^[\w-]+[A-Za-z0-9]$/);
      expect(readIds(secrets, "page", token + tail)).toEqual(ids);
      expect(readIds(secrets, "other", token + tail)).toEqual([]);
      expect(readIds(secrets, "page", token.slice(0, -5) + tail)).toEqual([]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("a token in older mail is read whole, and after losing its last dashes", () => {
  const lost = new Set();
  for (const ids of fc.sample(fc.tuple(fc.uuid(), fc.uuid(), fc.uuid()), {
    seed: 1,
    numRuns: 5000,
  })) {
    const payload = Buffer.from(ids.join("").replaceAll("-", ""), "hex");
    const signature = sign("secret", "page", payload).subarray(0, 12);
    const old = Buffer.concat([payload, signature]).toString("base64url");
    const cut = old.replace(/[-_]+$/, "");
    if (cut === old) continue;
    lost.add(old.length - cut.length);
    for (const token of [old, cut, `${cut}.`]) expect(readIds(secrets, "page", token)).toEqual(ids);
  }
  expect([...lost]).toEqual(expect.arrayContaining([1, 2]));
});
