import fc from "fast-check";
import { expect, test } from "vitest";
import { classifyReply } from "./classify-reply.ts";

test.each([
  ["HARD", "RECIPIENT", "550-5.1.1 The email account that you tried to reach does not exist"],
  ["HARD", "RECIPIENT", "550 5.1.1 <spam.sender@x.test>: Recipient address rejected: User unknown"],
  ["HARD", "RECIPIENT", "550 No such user here"],
  ["HARD", "RECIPIENT", "550 5.2.1 This mailbox is disabled"],
  ["HARD", "CONTENT", "554 delivery error: This user doesn't have a mail.test account"],
  ["SOFT", "RECIPIENT", "450 4.1.1 User unknown, for now"],
  ["SOFT", "RECIPIENT", "552 5.2.2 Mailbox full"],
  ["SOFT", "RECIPIENT", "550 5.2.1 The user is receiving mail at a rate that prevents more"],
  ["SOFT", "LOGIN", "454 4.7.0 Temporary authentication failure"],
  ["LOGIN", "SENDER", "530 5.7.0 Authentication required"],
  ["LOGIN", "RECIPIENT", "554 5.7.1 Relay access denied"],
  ["ALLOWANCE", "CONTENT", "550 5.4.5 Daily user sending limit exceeded"],
  ["SENDER", "RECIPIENT", "550 5.1.1 <me@x.test>: Sender address rejected: User unknown"],
  ["SENDER", "SENDER", "550 5.1.1 No such user"],
  ["SENDER", "CONTENT", "554 Message rejected: Email address is not verified"],
  ["BLOCK", "RECIPIENT", "550 5.1.1 Your address is blocked"],
  ["BLOCK", "RECIPIENT", "550 5.4.1 Recipient address rejected: Access denied"],
  ["BLOCK", "CONNECT", "554 No such user"],
  ["UNCLEAR", "RECIPIENT", "550 Requested action not taken: mailbox unavailable"],
  ["UNCLEAR", "CONTENT", "552 5.3.4 Message too big"],
])("%s at %s: %s", (kind, stage, reply) => {
  expect(classifyReply(stage, reply)).toBe(kind);
});

test("no wording makes a temporary or a policy refusal a hard bounce", () => {
  const words = fc.array(fc.oneof(fc.string(), fc.constantFrom("5.1.1", "user unknown")));
  const start = fc.constantFrom("421", "450 4.1.1", "550 5.7.1", "554-5.7.26");
  const stage = fc.constantFrom("RECIPIENT", "CONTENT");
  fc.assert(
    fc.property(stage, start, words, (stage, start, words) => {
      expect(classifyReply(stage, [start, ...words].join(" "))).not.toBe("HARD");
    }),
    { seed: 1 },
  );
});
