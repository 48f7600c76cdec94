import type { Consumer } from "@dripline/db";
import { addSeconds, DAY, HOUR, MINUTE } from "../../../platform/clock.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { recordEvent } from "../../../platform/events/record-events.ts";
import type { Services } from "../../../platform/services.ts";
import { claimDispatches } from "../consumers/claim-dispatches.ts";
import { leaseConsumer } from "../consumers/due-consumers.ts";
import { settleDispatches, type Answer } from "../consumers/settle-dispatches.ts";
import { publicEvent } from "../events/public-event.ts";
import { postEvent } from "./post-event.ts";

export const RETRY_SECONDS = [
  5,
  MINUTE,
  5 * MINUTE,
  30 * MINUTE,
  2 * HOUR,
  5 * HOUR,
  10 * HOUR,
  DAY,
];
export const ROUND_SECONDS = MINUTE;
const CALLS_AT_ONCE = 20;
const GONE = 410;

/** Runs a step when those before it are done. */
export type Serially = <T>(step: () => Promise<T>) => Promise<T>;

/** Posts one round of events to one webhook, with no transaction open. Gives whether to go on. */
export async function dispatchRound(
  services: Services,
  id: string,
  serially: Serially,
): Promise<boolean> {
  const round = await serially(async () => {
    const webhook = await leaseConsumer(services, id, ROUND_SECONDS);
    return (
      webhook && {
        webhook,
        ...(await inTransaction(services, (work) => claimDispatches(work, id, CALLS_AT_ONCE))),
      }
    );
  });
  if (!round) return false;

  const answers = await Promise.all(
    round.claims.map(async ({ receipt, attempt, event }) => ({
      ...(await postEvent(services, round.webhook, publicEvent(event))),
      receipt,
      retrySeconds: RETRY_SECONDS[attempt - 1],
    })),
  );
  await serially(() =>
    inTransaction(services, (work) => recordRound(work, round.webhook, answers)),
  );
  return round.more;
}

/**
 * When every post fails, the webhook backs off, so that its backlog waits and uses up no attempts.
 */
async function recordRound(work: Work, webhook: Consumer, answers: Answer[]): Promise<void> {
  const { id, workspaceId, name, url } = webhook;
  const lastError = answers.every(({ error }) => error) ? answers[0]?.error : null;
  const backOffSeconds = Math.min(2 ** webhook.failures, MINUTE);
  const isGone = answers.some(({ httpStatus }) => httpStatus === GONE);

  // Results from an earlier URL do not count against a new one.
  const { count } = await work.tx.consumer.updateMany({
    where: { id, url },
    data: {
      lastError,
      busyUntil: lastError ? addSeconds(work.now, backOffSeconds) : null,
      failures: lastError === null ? 0 : { increment: lastError ? 1 : 0 },
      enabled: isGone ? false : undefined,
    },
  });
  await settleDispatches(work, webhook, answers);
  if (isGone && count > 0)
    await recordEvent(work, "webhook.disabled", { workspaceId, data: { id, name } });
}
