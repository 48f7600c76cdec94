import type { Consumer } from "@dripline/db";
import { z } from "zod";
import { DAY, HOUR } from "../../../platform/clock.ts";
import type { Work } from "../../../platform/database/work.ts";
import { idList, parseInput } from "../../../platform/input/parse-input.ts";
import {
  addConsumer,
  changeConsumer,
  consumerShape,
  getConsumer,
  mergeInput,
  type ConsumerKey,
} from "../consumers/consumers.ts";
import { settleDispatches } from "../consumers/settle-dispatches.ts";

const groupShape = consumerShape.extend({
  ackSeconds: z
    .int()
    .min(1)
    .max(12 * HOUR)
    .default(30),
  maxAttempts: z.int().min(1).max(100).default(5),
});

const answerShape = z.object({
  receipts: idList,
  reason: z.string().trim().max(1000).nullish(),
  afterSeconds: z.int().min(0).max(DAY).nullish(),
});

export function createGroup(work: Work, workspaceId: string, input: object): Promise<Consumer> {
  return addConsumer(
    work,
    { workspaceId, kind: "GROUP" },
    parseInput(groupShape, mergeInput(null, input)),
  );
}

export function updateGroup(work: Work, key: ConsumerKey, input: object): Promise<Consumer> {
  return changeConsumer(work, key, (before) => parseInput(groupShape, mergeInput(before, input)));
}

/** Like the two below, it gives how many of the receipts were still outstanding. */
export async function acknowledge(work: Work, key: ConsumerKey, input: unknown): Promise<number> {
  const { receipts } = parseInput(answerShape, input);
  const { id: consumerId } = await getConsumer(work.tx, key);
  const { count } = await work.tx.eventDelivery.deleteMany({
    where: { consumerId, receipt: { in: receipts } },
  });
  return count;
}

export async function retryLater(work: Work, key: ConsumerKey, input: unknown): Promise<number> {
  const { receipts, reason, afterSeconds } = parseInput(answerShape, input);
  const answer = {
    error: reason || "It was handed back for later.",
    retrySeconds: afterSeconds ?? 30,
  };
  return settleDispatches(
    work,
    await getConsumer(work.tx, key),
    receipts.map((receipt) => ({ ...answer, receipt })),
  );
}

export async function reject(work: Work, key: ConsumerKey, input: unknown): Promise<number> {
  const { receipts, reason } = parseInput(answerShape, input);
  const error = reason || "It was rejected.";
  return settleDispatches(
    work,
    await getConsumer(work.tx, key),
    receipts.map((receipt) => ({ error, receipt })),
  );
}
