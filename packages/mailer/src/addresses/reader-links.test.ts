import fc from "fast-check";
import { expect, test } from "vitest";
import { withoutReaderLinks } from "./reader-links.ts";

const base64 = (text: string) => Buffer.from(text).toString("base64");
const tokens = fc
  .tuple(
    fc.array(fc.uuid({ version: [4, 7] }), { minLength: 2, maxLength: 4 }),
    fc.uint8Array({ minLength: 12, maxLength: 12 }),
  )
  .map(([ids, signature]) =>
    Buffer.concat([Buffer.from(ids.join("").replaceAll("-", ""), "hex"), signature]).toString(
      "base64url",
    ),
  );

test("a reader's token is removed however its link is encoded", () => {
  const starts = fc.constantFrom("", "https://mail.example/preferences/", "http://a.b/verify/");
  const encodings = fc.array(fc.constantFrom(encodeURIComponent, base64), { maxLength: 3 });
  fc.assert(
    fc.property(starts, tokens, encodings, (start, token, steps) => {
      const encoded = steps.reduce((text, encode) => encode(text), start + token);
      expect(withoutReaderLinks(`https://example.com/?p=${encoded}&a=1`)).toMatch(
        /^https:\/\/example\.com\/\?p=.{0,70}\[removed\]=*&a=1$/,
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  "https://example.com/next/ten-things-that-nobody-tells-you-about-glazes-and-kilns-in-winter",
  "https://docs.example.com/d/1BxiMVs0XRA5nFMdKvBdBZjgmUUqptlbs74OgvE2upms/edit?e=jo%40example.com",
  `https://social.example/?u=https%3A%2F%2Fmail.example%2Fweb%2F${fc.sample(tokens, { seed: 1 })[0]}`,
])("other addresses stay whole: %s", (url) => {
  expect(withoutReaderLinks(url)).toBe(url);
});
