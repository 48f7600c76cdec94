import { SERVER_ID, SUPPRESSION_FIELDS } from "./server-state.ts";
import type { AcceptedMessage, SuppressionCause } from "./server-state.ts";

export interface WebhookPayload extends Record<string, unknown> {
  RecordType: string;
  MessageStream: string;
}

/** Type code, whether Postmark deactivates the address, and what the receiver said. */
const BOUNCES = {
  HardBounce: [1, true, "smtp;550 5.1.1 No such user"],
  Transient: [2, false, "smtp;451 4.4.7 Delivery delayed"],
  Unsubscribe: [16, false, "Removal request"],
  AutoResponder: [64, false, "Out of office"],
  DnsError: [256, false, "smtp;451 4.4.3 DNS lookup failed"],
  SpamNotification: [512, false, "smtp;550 5.7.1 Message looks like spam"],
  Unknown: [2048, false, "Unclassified reply"],
  SoftBounce: [4096, false, "smtp;452 4.2.2 Mailbox full"],
  BadEmailAddress: [100000, true, "Invalid address"],
  SpamComplaint: [100001, true, "Marked as spam"],
  ManuallyDeactivated: [100002, true, "Deactivated by hand"],
  Blocked: [100006, false, "smtp;554 5.7.1 Sender reputation too low"],
  DMARCPolicy: [100009, false, "smtp;550 5.7.26 Rejected by DMARC policy"],
} as const;

type BounceType = keyof typeof BOUNCES;

export function deliveryPayload(message: AcceptedMessage, at = message.receivedAt): WebhookPayload {
  return {
    ...common("Delivery", message),
    Recipient: message.recipient,
    DeliveredAt: timestamp(at),
    Details: "smtp;250 2.0.0 OK",
  };
}

export function bouncePayload(
  message: AcceptedMessage,
  type: BounceType = "HardBounce",
  at = message.receivedAt,
): WebhookPayload {
  const [TypeCode, Inactive, Details] = BOUNCES[type];
  return {
    ...common("Bounce", message),
    // Beyond the safe integers, as real ones can be.
    ID: 2 ** 62,
    Type: type,
    TypeCode,
    Name: type,
    Description: "The receiving server sent a notice.",
    Details,
    Email: message.recipient,
    From: message.From,
    Subject: message.Subject,
    BouncedAt: timestamp(at),
    DumpAvailable: false,
    Inactive,
    CanActivate: type !== "SpamComplaint",
  };
}

export function complaintPayload(
  message: AcceptedMessage,
  at = message.receivedAt,
): WebhookPayload {
  return { ...bouncePayload(message, "SpamComplaint", at), RecordType: "SpamComplaint" };
}

/** Manual changes and reactivations belong to no message, so they carry no id or metadata. */
export function subscriptionChangePayload(
  message: AcceptedMessage,
  change: SuppressionCause | "REACTIVATED" = "UNSUBSCRIBED",
  at = message.receivedAt,
): WebhookPayload {
  const isReactivation = change === "REACTIVATED";
  return {
    ...common("SubscriptionChange", message),
    ...(isReactivation || change === "MANUAL" ? { MessageID: null, Tag: null, Metadata: {} } : {}),
    ...(isReactivation
      ? { SuppressionReason: null, Origin: "Customer" }
      : SUPPRESSION_FIELDS[change]),
    Recipient: message.recipient,
    ChangedAt: timestamp(at),
    SuppressSending: !isReactivation,
  };
}

function common(RecordType: string, message: AcceptedMessage): WebhookPayload {
  const { MessageID, MessageStream, Metadata, Tag = "" } = message;
  return { RecordType, MessageID, MessageStream, ServerID: SERVER_ID, Tag, Metadata };
}

/** Postmark writes seven digits after the second. */
function timestamp(at: Date): string {
  return at.toISOString().replace("Z", "0000Z");
}
