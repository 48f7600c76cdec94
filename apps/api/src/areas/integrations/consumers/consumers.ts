import type { Consumer, ConsumerKind, Transaction } from "@dripline/db";
import { z } from "zod";
import { scoped } from "../../../platform/database/ids.ts";
import { advisoryLock, type Work } from "../../../platform/database/work.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { line } from "../../../platform/input/parse-input.ts";
import { latestPosition } from "../events/read-events.ts";
import { topicPatterns } from "../events/topic-patterns.ts";

const MAX_PER_KIND = 25;
const NOUNS = { WEBHOOK: "webhook", GROUP: "consumer group" };

/** A consumer as a caller names it. */
export interface ConsumerKey {
  workspaceId: string;
  kind: Exclude<ConsumerKind, "BROKER">;
  id: string;
}

type Settings = Pick<Consumer, "name" | "topics" | "maxAttempts" | "ackSeconds"> &
  Partial<Consumer>;

export const consumerShape = z.object({ name: line(100), topics: topicPatterns.default(["#"]) });

/**
 * The input merged over what is stored. Nothing here can be cleared, so null changes nothing
 * either.
 */
export function mergeInput(before: Consumer | null, input: object): object {
  return {
    ...before,
    ...Object.fromEntries(Object.entries(input).filter(([, value]) => value != null)),
  };
}

export function findConsumer(
  db: Transaction,
  { workspaceId, kind, id }: ConsumerKey,
): Promise<Consumer | null> {
  return db.consumer.findFirst({ where: { ...scoped(workspaceId, id), kind } });
}

export async function getConsumer(db: Transaction, key: ConsumerKey): Promise<Consumer> {
  return found(await findConsumer(db, key), NOUNS[key.kind]);
}

/** The consumer gets the events from now on. */
export async function addConsumer(
  work: Work,
  key: Omit<ConsumerKey, "id">,
  settings: Settings,
): Promise<Consumer> {
  const { tx, now } = work;
  await claimName(work, key, settings.name);
  if ((await tx.consumer.count({ where: key })) >= MAX_PER_KIND)
    throw refusal(
      "NOT_ALLOWED",
      null,
      `A workspace can have at most ${MAX_PER_KIND} ${NOUNS[key.kind]}s.`,
    );
  const position = await latestPosition(tx, key.workspaceId);
  return tx.consumer.create({ data: { ...settings, ...key, ...position, createdAt: now } });
}

export async function changeConsumer(
  work: Work,
  key: ConsumerKey,
  changesTo: (before: Consumer) => Partial<Consumer>,
): Promise<Consumer> {
  await advisoryLock(work, `consumers ${key.workspaceId}`);
  const before = await getConsumer(work.tx, key);
  const data = changesTo(before);
  if (data.name && data.name !== before.name) await claimName(work, key, data.name);
  return work.tx.consumer.update({ where: { id: before.id }, data });
}

export async function deleteConsumer(work: Work, key: ConsumerKey): Promise<string> {
  await advisoryLock(work, `consumers ${key.workspaceId}`);
  const { id } = await getConsumer(work.tx, key);
  await work.tx.consumer.delete({ where: { id } });
  return id;
}

async function claimName(
  work: Work,
  { workspaceId, kind }: Omit<ConsumerKey, "id">,
  name: string,
): Promise<void> {
  await advisoryLock(work, `consumers ${workspaceId}`);
  if (await work.tx.consumer.findFirst({ where: { workspaceId, kind, name } }))
    throw refusal("ALREADY_EXISTS", "name", `There is already a ${NOUNS[kind]} with this name.`);
}
