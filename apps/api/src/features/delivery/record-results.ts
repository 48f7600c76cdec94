import { setTimeout as sleep } from "node:timers/promises";
import type { OutgoingEmail, SendResult } from "@dripline/mailer";
import { inTransaction, type Work } from "../../platform/work.ts";
import type { ClaimedBatch } from "./claim-batch.ts";
import { placeHold, type HoldCause } from "./holds.ts";
import type { ClaimedMessage, Delivery } from "./message-source.ts";
import { failed, sent, tryAgain, unknown, waiting, type Outcome } from "./outcomes.ts";
import { recordOutcomes } from "./record-outcomes.ts";
import { unsettled } from "./settle-unknown.ts";
import { storeReports } from "./store-reports.ts";

const RECORDING_TRIES = 120;

/** Keeps trying through a database outage: these answers exist nowhere else, and spare a search. */
export async function recordResults(
  delivery: Delivery,
  batch: ClaimedBatch,
  emails: OutgoingEmail[],
  results: SendResult[],
): Promise<void> {
  const byId = new Map(batch.messages.map((message) => [message.id, message]));
  const answeredAt = delivery.clock.now();
  const answers = emails.flatMap(({ messageId, subject }, index) => {
    const message = byId.get(messageId);
    const result = results[index] ?? {
      outcome: "unknown",
      reason: "The transport gave no result.",
    };
    return message ? [{ message, subject, result }] : [];
  });

  for (let tries = 1; ; tries++) {
    try {
      return await inTransaction(delivery, (work) =>
        record({ ...work, now: answeredAt }, delivery, batch, answers),
      );
    } catch (err) {
      if (tries === RECORDING_TRIES) throw err;
      if (tries === 1)
        delivery.log.warn({ err, batchId: batch.id }, "Could not record a batch; trying again");
      await sleep(1000);
    }
  }
}

interface Answer {
  message: ClaimedMessage;
  subject: string;
  result: SendResult;
}

async function record(
  work: Work,
  delivery: Delivery,
  batch: ClaimedBatch,
  answers: Answer[],
): Promise<void> {
  const results = answers.map((answer) => answer.result);
  const canAsk = delivery.transport.findBatch !== undefined;
  const mustAsk = canAsk && results.some((result) => result.outcome === "unknown");
  await work.tx.batch.update({
    where: { id: batch.id },
    data: { leaseUntil: null, ...(mustAsk && unsettled(delivery, work.now)) },
  });

  const outcomes = answers.map((answer) => ({
    ...outcomeOf(answer, work.now, canAsk),
    subject: answer.subject,
  }));
  await recordOutcomes(work, delivery.sources, batch.id, outcomes);
  await updateHolds(work, batch, results);

  // The provider does not say why it suppresses an address; the feedback job asks it.
  const refusals = answers.filter(
    ({ result }) => result.outcome === "refused" && result.suppressed,
  );
  await storeReports(
    work,
    refusals.map(({ message }) => ({
      kind: "REFUSED",
      key: `refused ${batch.id} ${message.id}`,
      address: message.toEmail,
      messageId: message.id,
      providerId: null,
      occurredAt: work.now,
      detail: "",
    })),
  );
}

function outcomeOf({ message, result }: Answer, now: Date, canAsk: boolean): Outcome {
  switch (result.outcome) {
    case "accepted":
      return sent(message.id, result.providerId, now);
    case "refused":
      return failed(message.id, result.reason);
    case "retry":
      return tryAgain(message, result.reason, now);
    case "held":
      return { ...waiting(message.id, result.reason, now), topic: null };
    case "unknown":
      return unknown(message.id, result.reason, { final: !canAsk });
  }
}

async function updateHolds(work: Work, batch: ClaimedBatch, results: SendResult[]): Promise<void> {
  const answered = results.some(({ outcome }) => outcome === "accepted" || outcome === "refused");
  const causes = new Map<string, HoldCause>();
  for (const result of results) {
    if (result.outcome === "held") causes.set(result.scope, result);
    // A provider in trouble is left alone for a while, not sent the rest of the queue.
    const troubled =
      result.outcome === "retry"
        ? result.throttled || !answered
        : result.outcome === "unknown" && !answered;
    if (troubled && "reason" in result) {
      const advice =
        "Dripline keeps trying by itself. If this lasts, check the provider's status page.";
      causes.set("PROVIDER", { scope: "PROVIDER", reason: result.reason, advice });
    }
  }
  for (const cause of causes.values()) await placeHold(work, batch, cause);

  const passed = batch.holdsToTest.filter(
    ({ scope }) => !causes.has(scope) && (answered || scope === "PROVIDER"),
  );
  if (passed.length > 0)
    await work.tx.hold.deleteMany({ where: { id: { in: passed.map((hold) => hold.id) } } });
}
