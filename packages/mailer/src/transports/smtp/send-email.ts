import type { DkimKey, MissedCopy, OutgoingBatch, OutgoingEmail } from "../transport.ts";
import type { SendResult } from "../transport.ts";
import { composeMessage, domainOf } from "./compose-message.ts";
import type { Parcel } from "./connection.ts";

export type Setback = Exclude<SendResult, { outcome: "accepted" }>;

/** Takes an email to one address. Null when it was accepted. */
export type Carry = (parcel: Parcel, isCopy: boolean) => Promise<Setback | null>;

export const refused = (reason: string, hardBounce = false): Setback => ({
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
  carry: Carry,
): Promise<SendResult> {
  let key: DkimKey | undefined;
  try {
    key = await batch.dkimKey?.(domainOf(email.from.address));
  } catch {
    return { outcome: "retry", reason: "The DKIM key could not be read.", throttled: false };
  }
  const message = await composeMessage(email, key).catch((error: Error) => error);
  if (message instanceof Error) return refused(`The email cannot be written: ${message.message}.`);

  const parcel = { from: email.returnPath ?? email.from.address, raw: message.raw };
  const setback = await carry({ ...parcel, to: email.to.address }, false);
  if (setback) return setback;

  const copies = new Set([...(email.cc ?? []), ...(email.bcc ?? [])]);
  copies.delete(email.to.address);
  const missed = await Promise.all(
    [...copies].map(async (address): Promise<MissedCopy[]> => {
      const miss = await carry({ ...parcel, to: address }, true);
      const hardBounce = miss?.outcome === "refused" && miss.hardBounce === true;
      return miss ? [{ address, reason: miss.reason, hardBounce }] : [];
    }),
  );
  return { outcome: "accepted", providerId: message.id, missedCopies: missed.flat() };
}

/** A doubtful hold becomes the message's own failure, where the fault is plainly not everyone's. */
export function blameMessage(result: SendResult): SendResult {
  return result.outcome === "held" && result.doubtful
    ? refused(`${result.reason} ${result.advice}`)
    : result;
}
