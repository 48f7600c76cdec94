import type { Batch, Transaction } from "@dripline/db";
import type { FoundMessage, Transport } from "@dripline/mailer";
import { addSeconds, DAY, MINUTE } from "../../../platform/clock.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import type { SendingServices } from "../ledger/message-source.ts";
import { sent, tryAgain, unknown, type Outcome } from "../ledger/outcomes.ts";
import { recordOutcomes } from "../ledger/record-outcomes.ts";
import { transportOf } from "./transport-of.ts";

/** After this long without an answer, the operator decides, and sequences stop waiting. */
const GIVE_UP_SECONDS = DAY;
/** Postmark keeps messages for 45 days, and can be set to keep them for 7. */
const PROVIDER_MEMORY_SECONDS = 6 * DAY;

/**
 * The transport that the batch went through, whatever its workspace uses now; null if it cannot be
 * asked.
 */
export async function transportToAsk(
  services: SendingServices,
  db: Transaction,
  batch: Batch,
): Promise<Transport | null> {
  const transport = await transportOf(services, db, batch.accountId);
  return transport.findBatch && transport.name === batch.transport ? transport : null;
}

/** The columns that schedule a batch to be looked up at the provider. */
export function unsettled(
  services: SendingServices,
  now: Date,
): { unknownSince: Date; askAt: Date } {
  return { unknownSince: now, askAt: nextAsk(services, now) };
}

function nextAsk({ config }: SendingServices, now: Date): Date {
  return addSeconds(now, Math.min(Math.max(config.settleSeconds / 10, 1), MINUTE));
}

/** Asks the provider about one batch with unknown messages. False if none is due. */
export async function settleBatch(services: SendingServices): Promise<boolean> {
  const askedAt = services.clock.now();
  const [batch] = await services.db.$queryRaw<Batch[]>`
    UPDATE "Batch" SET "askAt" = ${nextAsk(services, askedAt)}
    WHERE "id" = (SELECT "id" FROM "Batch" WHERE "askAt" <= ${askedAt} ORDER BY "askAt" LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING *`;
  if (!batch) return false;
  const transport = await transportToAsk(services, services.db, batch);
  const answer = transport && (await ask(services, transport, batch));

  await inTransaction(services, async (work) => {
    await work.tx.$queryRaw`SELECT 1 FROM "Batch" WHERE "id" = ${batch.id} FOR UPDATE`;
    const open = await work.tx.$queryRaw<{ id: string; attempts: number }[]>`
      SELECT "id", "attempts" FROM "Message"
      WHERE "batchId" = ${batch.id} AND "status" = 'UNKNOWN' AND "finishedAt" IS NULL`;
    const accepted = new Map(answer?.map((message) => [message.messageId, message]));
    const whenMissing = transport
      ? outcomeForMissing(services, batch, askedAt, answer !== null)
      : leaveUnknown(
          "The transport has changed since, so it cannot be asked whether this went out.",
        );

    const outcomes = open.flatMap((message) => {
      const found = accepted.get(message.id);
      return found
        ? sent(message.id, found.providerId, sentAt(batch, found))
        : (whenMissing?.(message) ?? []);
    });
    await recordOutcomes(work, services.sources, batch.id, outcomes);
    if (outcomes.length === open.length) {
      await work.tx.batch.update({ where: { id: batch.id }, data: { askAt: null } });
    }
  });
  return true;
}

async function ask(
  services: SendingServices,
  transport: Transport,
  batch: Batch,
): Promise<FoundMessage[] | null> {
  try {
    return (await transport.findBatch?.(batch)) ?? null;
  } catch (err) {
    services.log.warn({ err, batchId: batch.id }, "Could not ask the provider about a batch");
    return null;
  }
}

const leaveUnknown = (reason: string) => (message: { id: string }) =>
  unknown(message.id, reason, { final: true });

/** What to do with a message that the provider did not list; null to wait and ask again. */
function outcomeForMissing(
  services: SendingServices,
  batch: Batch,
  askedAt: Date,
  answered: boolean,
): ((message: { id: string; attempts: number }) => Outcome) | null {
  const waited = (seconds: number): boolean =>
    addSeconds(batch.unknownSince ?? askedAt, seconds) <= askedAt;

  if (addSeconds(batch.claimedAt, PROVIDER_MEMORY_SECONDS) < askedAt) {
    return leaveUnknown(
      "This is too old for the provider's search to show that it did not go out.",
    );
  }
  if (!answered) {
    return waited(GIVE_UP_SECONDS)
      ? leaveUnknown("For a day, the provider could not say whether this went out.")
      : null;
  }
  if (!waited(services.config.settleSeconds)) return null;
  return (message) =>
    tryAgain(message, "The provider has no record of it, so it did not go out.", askedAt);
}

// The next follow-up counts from this, so the provider's clock must not make it early.
function sentAt({ handedOverAt }: Batch, { acceptedAt }: FoundMessage): Date {
  return handedOverAt && handedOverAt > acceptedAt ? handedOverAt : acceptedAt;
}
