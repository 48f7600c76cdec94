import type { Consumer } from "@dripline/db";
import { z } from "zod";
import type { Work } from "../../../platform/database/work.ts";
import { idList, parseInput } from "../../../platform/input/parse-input.ts";
import { getConsumer, type ConsumerKey } from "./consumers.ts";

const LOGGED_ATTEMPTS = 20;

const replayInput = z.object({ deliveryIds: idList.nullish() });

/** How one attempt ended, as the log keeps it. */
export interface Attempt {
  at: string;
  /** Null for success. */
  error: string | null;
  httpStatus?: number | null;
  milliseconds?: number;
}

export interface Answer extends Omit<Attempt, "at"> {
  receipt: string;
  /** After an error, when to try again. Without it, or with no attempts left, it is a dead letter. */
  retrySeconds?: number;
}

/** Records how each dispatch ended, and gives how many of the receipts were still outstanding. */
export async function settleDispatches(
  { tx, now }: Work,
  consumer: Consumer,
  answers: Answer[],
): Promise<number> {
  if (answers.length === 0) return 0;
  const rows = answers.map(({ receipt, retrySeconds, ...attempt }) => ({
    receipt,
    retrySeconds,
    attempt: { ...attempt, at: now },
  }));
  return tx.$executeRaw`
    UPDATE "EventDelivery" d SET
      "status" = CASE
        WHEN a."attempt"->>'error' IS NULL THEN 'DELIVERED'
        WHEN a."retrySeconds" IS NULL OR d."attempts" >= ${consumer.maxAttempts} THEN 'DEAD'
        ELSE 'PENDING' END::"EventDeliveryStatus",
      "receipt" = NULL,
      "dueAt" = ${now}::timestamptz + make_interval(secs => coalesce(a."retrySeconds", 0)),
      "log" = jsonb_build_array(a."attempt") || (d."log" - ${LOGGED_ATTEMPTS - 1}::int)
    FROM json_to_recordset(${JSON.stringify(rows)}::json) AS a ("receipt" uuid, "retrySeconds" int, "attempt" jsonb)
    WHERE d."consumerId" = ${consumer.id} AND d."receipt" = a."receipt"`;
}

/** Resets the attempts of the named dispatches, or else of every dead letter. */
export async function replayDispatches(
  work: Work,
  key: ConsumerKey,
  dispatchIds: string[] | null | undefined,
): Promise<number> {
  const { deliveryIds: ids } = parseInput(replayInput, { deliveryIds: dispatchIds });
  const { id: consumerId, kind } = await getConsumer(work.tx, key);
  if (kind === "WEBHOOK") {
    await work.tx.consumer.updateMany({
      where: { id: consumerId, failures: { gt: 0 } },
      data: { busyUntil: null },
    });
    work.wake("webhooks.deliver");
  }
  const { count } = await work.tx.eventDelivery.updateMany({
    where: ids ? { consumerId, id: { in: ids }, receipt: null } : { consumerId, status: "DEAD" },
    data: { status: "PENDING", attempts: 0, dueAt: work.now },
  });
  return count;
}
