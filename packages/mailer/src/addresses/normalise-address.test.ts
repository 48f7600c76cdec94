import fc from "fast-check";
import { expect, test } from "vitest";
import { normaliseAddress } from "./normalise-address.ts";

test.each([
  [" Jo@Example.COM\n", "jo@example.com"],
  ["jo+news@example.com", "jo+news@example.com"],
  ["o'brien@example.com", "o'brien@example.com"],
  ["jo@Bücher.example", "jo@xn--bcher-kva.example"],
  ["jo@bu\u0308cher.example", "jo@xn--bcher-kva.example"],
  ["jo@XN--BCHER-KVA.example", "jo@xn--bcher-kva.example"],
  ["jo@пример.рф", "jo@xn--e1afmkfd.xn--p1ai"],
])("%j is stored as %s", (input, address) => {
  expect(normaliseAddress(input)).toEqual({ ok: true, address });
});

test.each([
  ["", /Enter an email address/],
  ["jo", /name@example.com/],
  ["jo@example.com.", /end with a dot/],
  ["jo@example.com\r\nBcc: al@example.com", /spaces/],
  ["jo@example.com,al@example.com", /single @/],
  ["jö@example.com", /accented/],
  ["\u212aim@example.com", /accented/],
  ["jo..x@example.com", /two in a row/],
  ['"jo"@example.com', /double quotes/],
  [`${"j".repeat(65)}@example.com`, /too long/],
  [`jo@${"a".repeat(60).concat(".").repeat(5)}com`, /too long/],
  ...[
    "example",
    "example.com/x",
    "ex%61mple.com",
    "-a.example",
    "a..example",
    "192.0.2.1",
    "[192.0.2.1]",
  ].map((domain): [string, RegExp] => [`jo@${domain}`, /must be a domain/]),
])("%j is refused with a reason", (input, reason) => {
  expect(normaliseAddress(input)).toEqual({ ok: false, reason: expect.stringMatching(reason) });
});

test("letter case never makes two people of one", () => {
  const spellings = fc.emailAddress().chain((address) => fc.mixedCase(fc.constant(address)));
  fc.assert(
    fc.property(spellings, (input) => {
      expect(normaliseAddress(input)).toEqual(normaliseAddress(input.toLowerCase()));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("whatever is typed gives a stable, header-safe address, or a reason without the input", () => {
  const text = fc.oneof(fc.string({ maxLength: 3 }), fc.string({ unit: "binary", maxLength: 3 }));
  const inputs = fc.tuple(text, text).map(([local, domain]) => `slogan${local}@a${domain}.example`);
  fc.assert(
    fc.property(inputs, (input) => {
      const result = normaliseAddress(input);
      if (!result.ok) return void expect(result.reason).toMatch(/^(?!.*slogan)[A-Z].*\.$/);
      expect(result.address).toMatch(/^[^\sA-Z",;<>@\P{ASCII}]+@[a-z0-9.-]+$/u);
      expect(normaliseAddress(result.address)).toEqual(result);
    }),
    { seed: 1, numRuns: 3000 },
  );
});
