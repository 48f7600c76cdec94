import type { SendResult } from "@dripline/mailer";
import type { ClaimedMessage } from "../ledger/message-source.ts";
import type { Report } from "../ledger/store-reports.ts";
import type { ClaimedBatch } from "./claim-batch.ts";

/** What a transport's answer says about addresses, for the feedback job to act on. */
export function reportsOf(
  batch: ClaimedBatch,
  message: ClaimedMessage,
  result: SendResult,
  now: Date,
): Report[] {
  const report = (kind: Report["kind"], address: string, detail: string): Report => ({
    kind,
    key: `refused ${batch.id} ${message.id} ${address}`,
    workspaceId: batch.savedTransportId ? batch.workspaceId : undefined,
    address,
    messageId: message.id,
    providerId: null,
    occurredAt: now,
    detail,
    neverAccepted: true,
  });

  if (result.outcome === "accepted") {
    return (result.missedCopies ?? [])
      .filter(({ hardBounce }) => hardBounce)
      .map(({ address, reason }) => report("HARD_BOUNCE", address, reason));
  }
  if (result.outcome !== "refused") return [];
  if (result.hardBounce) return [report("HARD_BOUNCE", message.toEmail, result.reason)];
  // The provider does not say why it suppresses an address; the feedback job asks it.
  return result.suppressed ? [report("REFUSED", message.toEmail, "")] : [];
}
