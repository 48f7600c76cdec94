export { startDnsStandIn, type DnsStandIn } from "./dns-stand-in.ts";
export type { Call, CallKind, Fault, FaultDecider, HeldReply, ItemFault } from "./faults.ts";
export type {
  AcceptedMessage,
  PostmarkMessage,
  StandInOptions,
  SuppressionCause,
} from "./server-state.ts";
export { startPostmarkStandIn, type PostmarkStandIn } from "./postmark-stand-in.ts";
export {
  bouncePayload,
  complaintPayload,
  deliveryPayload,
  subscriptionChangePayload,
} from "./webhook-payloads.ts";
export type { BounceType, WebhookPayload } from "./webhook-payloads.ts";
export { startInboxStandIn, type InboxStandIn } from "./inbox-stand-in.ts";
export { rawBounce, rawComplaint, rawMail } from "./sample-mail.ts";
