import type { Batch } from "@dripline/db";
import { inTransaction } from "../../../platform/database/work.ts";
import type { SendingServices } from "../ledger/message-source.ts";
import { tryAgain, unknown } from "../ledger/outcomes.ts";
import { recordOutcomes } from "../ledger/record-outcomes.ts";
import { transportToAsk, unsettled } from "./settle-unknown.ts";

/** Takes over one batch whose worker stopped renewing its lease. False if there is none. */
export function recoverBatch(services: SendingServices): Promise<boolean> {
  return inTransaction(services, async (work) => {
    const { tx, now } = work;
    const [batch] = await tx.$queryRaw<Batch[]>`
      SELECT * FROM "Batch" WHERE "leaseUntil" <= ${now} LIMIT 1 FOR UPDATE SKIP LOCKED`;
    if (!batch) return false;

    const mayHaveGone = batch.handedOverAt !== null;
    const willAsk = mayHaveGone && (await transportToAsk(services, tx, batch)) !== null;
    await tx.batch.update({
      where: { id: batch.id },
      data: { leaseUntil: null, ...(willAsk && unsettled(services, now)) },
    });

    const messages = await tx.$queryRaw<{ id: string; attempts: number }[]>`
      SELECT "id", "attempts" FROM "Message" WHERE "batchId" = ${batch.id} AND "status" = 'SENDING'`;
    const outcomes = messages.map((message) =>
      mayHaveGone
        ? unknown(message.id, "The worker stopped before it had the provider's answer.", {
            final: !willAsk,
          })
        : tryAgain(message, "The worker stopped before it called the provider.", now),
    );
    await recordOutcomes(work, services.sources, batch.id, outcomes);
    services.log.warn(
      { batchId: batch.id, messages: messages.length, mayHaveGone },
      "Took over an abandoned batch",
    );
    work.wake("delivery.send");
    return true;
  });
}
