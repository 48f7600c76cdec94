import fc from "fast-check";
import { expect, test } from "vitest";
import { formatMailbox, senderNameProblem } from "./mailbox.ts";

const address = "jo@example.com";

test.each([
  [null, address],
  [" ", address],
  ["Doe, Jo & Zoë", `"Doe, Jo & Zoë" <${address}>`],
  ['Jo "J" \\', `"Jo \\"J\\" \\\\" <${address}>`],
  ["Jo\r\nBcc: x", `"Jo Bcc: x" <${address}>`],
])("the name %j is written as %s", (name, mailbox) => {
  expect(formatMailbox({ address, name })).toBe(mailbox);
});

test("no name can add a recipient or a header, or pass the length limit", () => {
  const unit = fc.constantFrom('"', "\\", "\n", "\0", ",", "<", ">", "a", "😀");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 400, size: "max" }), (name) => {
      const mailbox = formatMailbox({ address, name: `J${name}` });
      expect(mailbox).toMatch(/^"(?:[^"\\\p{Cc}\p{Cs}]|\\["\\])+" <jo@example\.com>$/u);
      expect(mailbox.length).toBeLessThanOrEqual(255);
    }),
    { seed: 1 },
  );
});

test("a sender's name may hold any script, but no check mark or line break", () => {
  expect(senderNameProblem("Zoë's 陶芸 🌱")).toBeNull();
  for (const mark of "✅✓✔☑") expect(senderNameProblem(`Bank ${mark}`)).toMatch(/check mark/);
  expect(senderNameProblem("Jo\nDoe")).toMatch(/one line/);
});
