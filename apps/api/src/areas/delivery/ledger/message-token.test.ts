import fc from "fast-check";
import { expect, test } from "vitest";
import {
  MAX_INBOX_LOCAL_PART,
  messagesNamedIn,
  messageToken,
  messageToUnsubscribeFrom,
  withToken,
} from "./message-token.ts";

const config = { secret: "a secret", previousSecrets: [] };

test("a token names its message in any letter case, and nothing once it is changed", () => {
  fc.assert(
    fc.property(fc.uuid(), fc.nat(39), (id, at) => {
      const token = messageToken(config, id);
      const changed = token.slice(0, at) + (token[at] === "0" ? "1" : "0") + token.slice(at + 1);
      expect(messagesNamedIn(config, `<IN+${token.toUpperCase()}@example.com>`)).toEqual([id]);
      expect(messagesNamedIn(config, changed)).toEqual([]);
      expect(messagesNamedIn({ ...config, secret: "another" }, token)).toEqual([]);
    }),
    { seed: 1 },
  );
});

test("the addresses fit in 64 octets, and only the mailto form unsubscribes", () => {
  const [messageId, person] = [crypto.randomUUID(), { address: "ada@example.org" }];
  const list = { id: "l", name: "", unsubscribeUrl: "https://example.com" };
  const email = { messageId, from: person, to: person, subject: "", html: null, text: "", list };
  const marked = withToken(config, email, `${"x".repeat(MAX_INBOX_LOCAL_PART)}@example.com`);
  const mailto = new URL(marked.list!.unsubscribeMailto!).pathname;

  expect([marked.returnPath!.indexOf("@"), mailto.indexOf("@")]).toEqual([63, 64]);
  expect(messageToUnsubscribeFrom(config, mailto)).toBe(messageId);
  expect(messageToUnsubscribeFrom(config, marked.returnPath!)).toBeNull();
  expect(withToken(config, email).returnPath).toBeUndefined();
});
