import type { DkimKey, MissedCopy, OutgoingBatch, OutgoingEmail } from "../transport.ts";
import type { SendResult } from "../transport.ts";
import { composeMessage, domainOf } from "./compose-message.ts";
import type { RawEmail } from "./connection.ts";

export type SendFailure = Exclude<SendResult, { outcome: "accepted" }>;

/** Sends an email to one address. Null when it was accepted. */
export type SendRaw = (rawEmail: RawEmail, isCopy: boolean) => Promise<SendFailure | null>;

export const refused = (reason: string, hardBounce = false): SendFailure => ({
  outcome: "refused",
  reason,
  suppressed: false,
  hardBounce,
});

/**
 * Copies follow in envelopes of their own, once the recipient has the email. In one envelope, a
 * second try for the recipient would reach the others twice.
 */
export async function sendEmail(
  batch: OutgoingBatch,
  email: OutgoingEmail,
  sendRaw: SendRaw,
): Promise<SendResult> {
  let key: DkimKey | undefined;
  try {
    key = await batch.dkimKey?.(domainOf(email.from.address));
  } catch {
    return { outcome: "retry", reason: "The DKIM key could not be read.", throttled: false };
  }
  const message = await composeMessage(email, key).catch((error: Error) => error);
  if (message instanceof Error) return refused(`The email cannot be written: ${message.message}.`);

  const rawEmail = { from: email.returnPath ?? email.from.address, raw: message.raw };
  const sendFailure = await sendRaw({ ...rawEmail, to: email.to.address }, false);
  if (sendFailure) return sendFailure;

  const copies = new Set([...(email.cc ?? []), ...(email.bcc ?? [])]);
  copies.delete(email.to.address);
  const missed = await Promise.all(
    [...copies].map(async (address): Promise<MissedCopy[]> => {
      const miss = await sendRaw({ ...rawEmail, to: address }, true);
      const hardBounce = miss?.outcome === "refused" && miss.hardBounce === true;
      return miss ? [{ address, reason: miss.reason, hardBounce }] : [];
    }),
  );
  return { outcome: "accepted", providerId: message.id, missedCopies: missed.flat() };
}

/** A doubtful hold becomes the message's own failure, where the fault is plainly not everyone's. */
export function refuseIfDoubtful(result: SendResult): SendResult {
  return result.outcome === "held" && result.doubtful
    ? refused(`${result.reason} ${result.advice}`)
    : result;
}
