import fc from "fast-check";
import { expect, test } from "vitest";
import { decrypt, DecryptionError, encrypt } from "./encryption.ts";

const config = { secret: "a secret for tests only", previousSecrets: [] };

test("any text comes back as it was, and is never stored the same way twice", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), (text) => {
      const stored = encrypt(config, "password", text);
      expect(decrypt(config, "password", stored)).toBe(text);
      expect(encrypt(config, "password", text)).not.toBe(stored);
    }),
    { seed: 1 },
  );
});

test("another secret, another purpose or damaged text is refused", () => {
  const stored = encrypt(config, "password", "correct horse");
  for (const read of [
    () => decrypt({ ...config, secret: "some other secret" }, "password", stored),
    () => decrypt(config, "webhook", stored),
    () => decrypt(config, "password", stored.slice(0, -2)),
    () => decrypt(config, "password", ""),
  ]) {
    expect(read).toThrow(DecryptionError);
  }
});
