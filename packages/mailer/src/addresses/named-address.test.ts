import fc from "fast-check";
import { expect, test } from "vitest";
import { formatNamedAddress, senderNameProblem } from "./named-address.ts";

const address = "jo@example.com";

test.each([
  [null, address],
  [" ", address],
  ["Doe, Jo & Zoë", `"Doe, Jo & Zoë" <${address}>`],
  ['Jo "J" \\', `"Jo \\"J\\" \\\\" <${address}>`],
  ["Jo\r\nBcc: x", `"Jo Bcc: x" <${address}>`],
])("the name %j is written as %s", (name, formatted) => {
  expect(formatNamedAddress({ address, name })).toBe(formatted);
});

test("no name can add a recipient or a header, or pass the length limit", () => {
  const unit = fc.constantFrom('"', "\\", "\n", "\0", ",", "<", ">", "a", "😀");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 400, size: "max" }), (name) => {
      const formatted = formatNamedAddress({ address, name: `J${name}` });
      expect(formatted).toMatch(/^"(?:[^"\\\p{Cc}\p{Cs}]|\\["\\])+" <jo@example\.com>$/u);
      expect(formatted.length).toBeLessThanOrEqual(255);
    }),
    { seed: 1 },
  );
});

test("a sender's name may hold any script, but no check mark or line break", () => {
  expect(senderNameProblem("Zoë's 陶芸 🌱")).toBeNull();
  for (const mark of "✅✓✔☑") expect(senderNameProblem(`Bank ${mark}`)).toMatch(/check mark/);
  expect(senderNameProblem("Jo\nDoe")).toMatch(/one line/);
});
