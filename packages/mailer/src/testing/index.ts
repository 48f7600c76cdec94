export { startDnsStandIn, type DnsStandIn } from "./dns-stand-in.ts";
export type { Call, Fault } from "./faults.ts";
export type { AcceptedMessage, PostmarkMessage, StandInOptions } from "./server-state.ts";
export { startPostmarkStandIn, type PostmarkStandIn } from "./postmark-stand-in.ts";
export {
  bouncePayload,
  complaintPayload,
  deliveryPayload,
  subscriptionChangePayload,
} from "./webhook-payloads.ts";
export type { WebhookPayload } from "./webhook-payloads.ts";
export { startInboxStandIn } from "./inbox-stand-in.ts";
export { rawBounce, rawComplaint, rawMail } from "./sample-mail.ts";
