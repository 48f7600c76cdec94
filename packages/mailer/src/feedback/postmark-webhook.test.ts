import fc from "fast-check";
import { expect, test } from "vitest";
import * as postmark from "../testing/index.ts";
import { parsePostmarkWebhook as parse } from "./postmark-webhook.ts";

const message: postmark.AcceptedMessage = {
  From: "studio@example.com",
  To: "Jo@Example.com",
  Subject: "Hello",
  Headers: [],
  Metadata: { message_id: "message-1", batch_id: "batch-1" },
  MessageStream: "broadcast",
  MessageID: "883953f4-6105-42a2-a16a-77a8eac79483",
  receivedAt: new Date("2026-01-05T10:00:00.123Z"),
  recipient: "Jo@Example.com",
};

test("a delivery names our message, and the address as we store it", () => {
  expect(parse(postmark.deliveryPayload(message))).toEqual({
    kind: "DELIVERY",
    key: expect.any(String),
    address: "jo@example.com",
    messageId: "message-1",
    providerId: message.MessageID,
    providerStream: "broadcast",
    occurredAt: message.receivedAt,
    detail: "smtp;250 2.0.0 OK",
  });
});

test.each([
  ["HardBounce", "HARD_BOUNCE"],
  ["BadEmailAddress", "HARD_BOUNCE"],
  ["SoftBounce", "SOFT_BOUNCE"],
  ["DnsError", "SOFT_BOUNCE"],
  ["Transient", "OTHER"],
  ["Blocked", "BLOCK"],
  ["DMARCPolicy", "BLOCK"],
  ["SpamNotification", "BLOCK"],
  ["AutoResponder", "AUTO_REPLY"],
  ["SpamComplaint", "COMPLAINT"],
  ["Unsubscribe", "UNSUBSCRIBE"],
  ["ManuallyDeactivated", "MANUAL_SUPPRESSION"],
  ["Unknown", "OTHER"],
] as const)("a %s bounce is %s", (type, kind) => {
  expect(parse(postmark.bouncePayload(message, type))?.kind).toBe(kind);
});

test.each([
  ["SoftBounce", true, "HARD_BOUNCE"],
  ["HardBounce", false, "SOFT_BOUNCE"],
  ["HardBounce", undefined, "HARD_BOUNCE"],
  ["Blocked", true, "BLOCK"],
] as const)("a %s with Inactive %s is %s", (type, Inactive, kind) => {
  expect(parse({ ...postmark.bouncePayload(message, type), Inactive })?.kind).toBe(kind);
});

test.each([
  ["UNSUBSCRIBED", "UNSUBSCRIBE", "message-1"],
  ["HARD_BOUNCE", "HARD_BOUNCE", "message-1"],
  ["COMPLAINT", "COMPLAINT", "message-1"],
  ["MANUAL", "MANUAL_SUPPRESSION", null],
  ["REACTIVATED", "REACTIVATION", null],
] as const)("the subscription change %s is %s", (change, kind, messageId) => {
  const feedback = parse(postmark.subscriptionChangePayload(message, change));
  expect(feedback).toMatchObject({ kind, messageId, address: "jo@example.com" });
});

test("a repeat has the same key, and another event has another", () => {
  const payloads = [
    postmark.deliveryPayload(message),
    postmark.complaintPayload(message),
    postmark.bouncePayload(message, "SoftBounce"),
    postmark.bouncePayload(message, "SoftBounce", new Date()),
    postmark.subscriptionChangePayload(message, "MANUAL"),
    postmark.subscriptionChangePayload({ ...message, recipient: "al@example.com" }, "MANUAL"),
    postmark.subscriptionChangePayload(message, "REACTIVATED"),
  ];
  const keys = [...payloads, ...structuredClone(payloads)].map((payload) => parse(payload)?.key);
  expect(new Set(keys).size).toBe(payloads.length);
});

test("an event with most fields missing is still used", () => {
  expect(parse({ RecordType: "Bounce", Type: "Unsubscribe", MessageID: "abc" })).toMatchObject({
    kind: "UNSUBSCRIBE",
    address: null,
    providerId: "abc",
    occurredAt: null,
  });
  const bounce = {
    RecordType: "Bounce",
    Email: "jo@example.com",
    BouncedAt: "2016-04-27T16:28:50.3963933-04:00",
  };
  expect(parse(bounce)?.occurredAt).toEqual(new Date("2016-04-27T20:28:50.396Z"));
});

test.each([
  null,
  "text",
  [[]],
  {},
  { RecordType: "Delivery" },
  { RecordType: "Open", MessageID: "abc" },
])("%j is ignored", (body) => expect(parse(body)).toBeNull());

test("no odd field loses a bounce, or gives text that cannot be stored", () => {
  const bounce = postmark.bouncePayload(message);
  const field = fc.constantFrom(...Object.keys(bounce).filter((name) => name !== "RecordType"));
  fc.assert(
    fc.property(field, fc.oneof(fc.jsonValue(), fc.constant("a\0\ud800")), (name, value) => {
      const feedback = parse({ ...bounce, [name]: value });
      expect(feedback).not.toBeNull();
      expect(JSON.stringify(feedback)).not.toMatch(/\\u(0000|d800)/);
    }),
    { seed: 1, numRuns: 500 },
  );
});
