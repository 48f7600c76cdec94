import { createHash } from "node:crypto";
import { z } from "zod";
import { singleLine } from "../addresses/named-address.ts";
import { normaliseAddress } from "../addresses/normalise-address.ts";
import { suppressionReason } from "../transports/postmark/suppressions.ts";
import type { Feedback, FeedbackKind } from "./feedback.ts";

const MAX_DETAIL_LENGTH = 1000;

// Any field can be missing or null in practice, and one odd field must not lose the event.
// The defaults spare Zod an error for each field that a kind of event never has.
const text = z.string().min(1).nullable().default(null).catch(null);
const flag = z.boolean().nullable().default(null).catch(null);
const identifier = z
  .string()
  .regex(/^[!-~]{1,100}$/)
  .nullable()
  .catch(null);

// A bounce's `ID` is left out: it has 64 bits, which JSON.parse rounds.
const payloadShape = z.object({
  RecordType: z.enum(["Delivery", "Bounce", "SpamComplaint", "SubscriptionChange"]),
  MessageID: identifier,
  MessageStream: identifier,
  Metadata: z.object({ message_id: identifier }).nullable().catch(null),
  Recipient: text,
  Email: text,
  DeliveredAt: text,
  BouncedAt: text,
  ChangedAt: text,
  Type: text,
  Inactive: flag,
  Description: text,
  Details: text,
  SuppressSending: flag,
  SuppressionReason: text,
  Origin: text,
});

type Payload = z.infer<typeof payloadShape>;

const BOUNCE_KINDS = new Map<string | null, FeedbackKind>([
  ["HardBounce", "HARD_BOUNCE"],
  ["BadEmailAddress", "HARD_BOUNCE"],
  ["SoftBounce", "SOFT_BOUNCE"],
  ["DnsError", "SOFT_BOUNCE"],
  // Only a delay: the mail may still arrive, and one message can report several.
  ["Transient", "OTHER"],
  ["Blocked", "BLOCK"],
  ["DMARCPolicy", "BLOCK"],
  ["SpamNotification", "BLOCK"],
  ["VirusNotification", "BLOCK"],
  ["AutoResponder", "AUTO_REPLY"],
  ["ChallengeVerification", "AUTO_REPLY"],
  ["SpamComplaint", "COMPLAINT"],
  ["Unsubscribe", "UNSUBSCRIBE"],
  ["ManuallyDeactivated", "MANUAL_SUPPRESSION"],
]);

/** What each reason on Postmark's suppression list reports. */
export const SUPPRESSION_KINDS = {
  HARD_BOUNCE: "HARD_BOUNCE",
  COMPLAINT: "COMPLAINT",
  UNSUBSCRIBED: "UNSUBSCRIBE",
  MANUAL: "MANUAL_SUPPRESSION",
} as const;

/** Reads a webhook's parsed JSON. Null for opens, clicks, and whatever names no message or address. */
export function parsePostmarkWebhook(body: unknown): Feedback | null {
  const payload = payloadShape.safeParse(body).data;
  const kind = payload && kindOf(payload);
  if (!payload || !kind) return null;

  const normalised = normaliseAddress(payload.Recipient ?? payload.Email ?? "");
  const address = normalised.ok ? normalised.address : null;
  const messageId = payload.Metadata?.message_id ?? null;
  const { MessageID: providerId, MessageStream: providerStream } = payload;
  if (address === null && messageId === null && providerId === null) return null;

  const time = payload.DeliveredAt ?? payload.BouncedAt ?? payload.ChangedAt;
  const identity = [payload.RecordType, payload.Type, kind, providerStream, time];
  const hash = createHash("sha256")
    .update(JSON.stringify([...identity, providerId, messageId, address]))
    .digest("base64url");
  const detail = [payload.Description, payload.Details].filter(Boolean).join(" ");

  return {
    kind,
    key: `postmark:${hash}`,
    address,
    messageId,
    providerId,
    providerStream,
    occurredAt: parseTimestamp(time),
    detail: singleLine(detail.slice(0, MAX_DETAIL_LENGTH)),
  };
}

function kindOf(payload: Payload): FeedbackKind | null {
  switch (payload.RecordType) {
    case "Delivery":
      return "DELIVERY";
    case "SpamComplaint":
      return "COMPLAINT";
    case "Bounce":
      return bounceKind(payload);
    case "SubscriptionChange":
      if (payload.SuppressSending === null) return null;
      if (!payload.SuppressSending) return "REACTIVATION";
      return SUPPRESSION_KINDS[suppressionReason(payload.SuppressionReason, payload.Origin)];
  }
}

/** Postmark's `Inactive` flag outranks the type, except that a block or auto-reply is never hard. */
function bounceKind({ Type, Inactive }: Payload): FeedbackKind {
  const kind = BOUNCE_KINDS.get(Type) ?? "OTHER";
  if (Inactive === true && (kind === "SOFT_BOUNCE" || kind === "OTHER")) return "HARD_BOUNCE";
  if (Inactive === false && kind === "HARD_BOUNCE") return "SOFT_BOUNCE";
  return kind;
}

/** With its offset, a time in 9999 can reach a year that Postgres would not read back from JSON. */
function parseTimestamp(time: string | null): Date | null {
  if (time === null || !/^[12]\d{3}-\d\d-\d\dT.*(Z|[+-]\d\d:\d\d)$/.test(time)) return null;
  const instant = new Date(time);
  return Number.isNaN(instant.getTime()) ? null : instant;
}
