import type { Verdict } from "@dripline/mailer";
import { copiesIn } from "../ledger/copies.ts";
import { storeReports, type Report } from "../ledger/store-reports.ts";
import type { Decision } from "./decision.ts";
import type { KnownMessage } from "./known-message.ts";
import type { ReceivedMail } from "./mail-handler.ts";

const OUTCOMES = {
  HARD_BOUNCE: "The address does not exist, and is suppressed.",
  COMPLAINT: "They reported the email as spam, and are suppressed.",
  SOFT_BOUNCE: "The bounce is recorded. The address stays.",
  BLOCK: "The receiving server turned the email away. The address stays.",
};

/** A bounce or a complaint that carries the token of one of our messages. */
export function decideReport(
  received: ReceivedMail,
  verdict: Verdict,
  message: KnownMessage,
): Decision {
  const { workspaceId, subscriberId, toEmail } = message;
  const about = { workspaceId, subscriberId, messageId: message.id, addresses: [toEmail] };
  if (!toEmail) {
    const outcome = "It is about someone who has been erased.";
    return { workspaceId, status: "DONE", outcome, isErased: true };
  }
  if (verdict.softBounceKind === "DELAY")
    return {
      ...about,
      status: "DONE",
      outcome: "Delivery is delayed. The server is still trying.",
    };
  if (verdict.kind === "UNCLEAR_BOUNCE")
    return { ...about, status: "REVIEW", outcome: "It does not say clearly why delivery failed." };

  // A token is valid only for the addresses that its message went to.
  const { cc, bcc } = copiesIn(message.payload);
  const named = [toEmail, ...cc, ...bcc].filter((each) => verdict.recipients.includes(each));
  const isAboutAnother = named.length === 0 && verdict.recipients.length > 0;
  const isUnsure = isAboutAnother || (named.length === 0 && cc.length + bcc.length > 0);
  if (verdict.kind === "HARD_BOUNCE" && isUnsure) {
    const outcome = `It answers an email to ${toEmail}, but does not name that address. Their mail may be forwarded.`;
    return { ...about, status: "REVIEW", outcome };
  }

  const isFinal = verdict.kind === "HARD_BOUNCE" || verdict.kind === "COMPLAINT";
  const kind = isFinal
    ? (verdict.kind as "HARD_BOUNCE" | "COMPLAINT")
    : (verdict.softBounceKind ?? "SOFT_BOUNCE");
  const addresses = named.length > 0 ? named : [toEmail];
  const reports = addresses.map((address): Report => ({
    kind,
    key: `inbound ${received.id} ${address}`,
    address,
    workspaceId,
    messageId: message.id,
    providerId: null,
    occurredAt: received.receivedAt,
    detail: verdict.detail ?? "",
  }));
  return {
    ...about,
    addresses,
    status: "DONE",
    outcome: OUTCOMES[kind],
    apply: (work) => storeReports(work, reports),
  };
}
