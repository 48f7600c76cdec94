import { setTimeout as sleep } from "node:timers/promises";
import { withFields, type OutgoingEmail, type SendResult } from "@dripline/mailer";
import { addSeconds } from "../../../platform/clock.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { dismissMessages } from "../ledger/handle-problems.ts";
import type { ClaimedMessage, SendingServices } from "../ledger/message-source.ts";
import { failed, sent, tryAgain, unknown, waiting, type Outcome } from "../ledger/outcomes.ts";
import { recordOutcomes } from "../ledger/record-outcomes.ts";
import { storeReports } from "../ledger/store-reports.ts";
import type { ClaimedBatch } from "./claim-batch.ts";
import { liftHolds, placeHold, type HoldCause } from "./holds.ts";
import { reportsOf } from "./result-reports.ts";
import { unsettled } from "./settle-unknown.ts";

const RECORDING_TRIES = 120;

/**
 * Retries through a database outage: these results exist nowhere else, and save a lookup at the
 * provider.
 */
export async function recordResults(
  services: SendingServices,
  batch: ClaimedBatch,
  emails: OutgoingEmail[],
  results: SendResult[],
): Promise<void> {
  const byId = new Map(batch.messages.map((message) => [message.id, message]));
  const answeredAt = services.clock.now();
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
      return await inTransaction(services, (work) =>
        record({ ...work, now: answeredAt }, services, batch, answers),
      );
    } catch (err) {
      if (tries === RECORDING_TRIES) throw err;
      if (tries === 1)
        services.log.warn({ err, batchId: batch.id }, "Could not record a batch; trying again");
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
  services: SendingServices,
  batch: ClaimedBatch,
  answers: Answer[],
): Promise<void> {
  const results = answers.map((answer) => answer.result);
  const canAsk = batch.transport.findBatch !== undefined;
  const mustAsk = canAsk && results.some((result) => result.outcome === "unknown");
  // What the provider certainly did not take uses up no limit, however often it is tried.
  const size = results.filter(
    ({ outcome }) => !["held", "retry", "deferred"].includes(outcome),
  ).length;
  await work.tx.batch.update({
    where: { id: batch.id },
    data: { size, leaseUntil: null, ...(mustAsk && unsettled(services, work.now)) },
  });

  const outcomes = answers.map((answer) =>
    withFields(outcomeOf(answer, work.now, canAsk), { subject: answer.subject }),
  );
  await recordOutcomes(work, services.sources, batch.id, outcomes);
  await updateHolds(work, batch, results);

  await storeReports(
    work,
    answers.flatMap(({ message, result }) => reportsOf(batch, message, result, work.now)),
  );
  // As with a bounce that comes later, there is nothing for the operator to do about these.
  const bounced = answers.filter(({ result }) => result.outcome === "refused" && result.hardBounce);
  if (bounced.length > 0)
    await dismissMessages(
      work,
      bounced.map(({ message }) => message.id),
    );
}

function outcomeOf({ message, result }: Answer, now: Date, canAsk: boolean): Outcome {
  switch (result.outcome) {
    case "accepted":
      return withFields(sent(message.id, result.providerId, now), {
        reason:
          result.missedCopies
            ?.map(({ address, reason }) => `The copy to ${address} failed. ${reason}`)
            .join(" ") || undefined,
      });
    case "refused":
      return failed(message.id, result.reason);
    case "retry":
      return tryAgain(message, result.reason, now);
    case "deferred":
      return {
        ...waiting(message.id, result.reason, addSeconds(now, result.seconds)),
        topic: null,
      };
    case "held":
      if (result.doubtful) return tryAgain(message, result.reason, now);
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
    // Back off from a failing provider, instead of sending it the rest of the queue.
    const isProviderFailing =
      result.outcome === "retry"
        ? result.throttled || !answered
        : result.outcome === "unknown" && !answered;
    if (isProviderFailing && "reason" in result && !("isolated" in result && result.isolated)) {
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
    await liftHolds(
      work,
      passed.map((hold) => hold.id),
    );
}
