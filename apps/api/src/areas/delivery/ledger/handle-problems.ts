import { Prisma, type Message, type MessageStatus } from "@dripline/db";
import { z } from "zod";
import { NO_ID } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import { checkExpectedCount } from "../../../platform/input/expected-count.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { idList, parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { messageEvent } from "./queue-messages.ts";

export type ProblemAction = "retry" | "dismiss";

type Handled = Pick<Message, "id" | "workspaceId" | "listId" | "subscriberId">;

const CHUNK = 2000;

// A message that is still being looked up at the provider cannot be retried or dismissed yet.
const AWAITS_OPERATOR = Prisma.sql`"status" IN ('FAILED', 'UNKNOWN') AND "finishedAt" IS NOT NULL`;

export async function requeueMessages(
  work: Work,
  ids: string[],
  reason: string,
  dueAt = work.now,
): Promise<number> {
  const requeued = await work.tx.$queryRaw<Handled[]>`
    UPDATE "Message" SET "status" = 'QUEUED', "dueAt" = ${dueAt}, "attempts" = 0,
      "reason" = NULL, "finishedAt" = NULL, "dismissedAt" = NULL
    WHERE "id" = ANY(${ids}::uuid[]) AND ${AWAITS_OPERATOR}
    RETURNING "id", "workspaceId", "listId", "subscriberId"`;
  await recordEvents(
    work,
    "message.requeued",
    requeued.map((message) => messageEvent(message, { reason })),
  );
  work.wake("delivery.send");
  return requeued.length;
}

export async function dismissMessages(work: Work, ids: string[]): Promise<number> {
  const dismissed = await work.tx.$queryRaw<Handled[]>`
    UPDATE "Message" SET "dismissedAt" = ${work.now}
    WHERE "id" = ANY(${ids}::uuid[]) AND ${AWAITS_OPERATOR} AND "dismissedAt" IS NULL
    RETURNING "id", "workspaceId", "listId", "subscriberId"`;
  await recordEvents(
    work,
    "message.dismissed",
    dismissed.map((message) => messageEvent(message)),
  );
  return dismissed.length;
}

function act(work: Work, action: ProblemAction, ids: string[]): Promise<number> {
  return action === "retry"
    ? requeueMessages(work, ids, "Retried by hand.")
    : dismissMessages(work, ids);
}

/** Retries or dismisses the named messages: all of them, or none if one cannot be. */
export async function handleProblems(
  services: Services,
  workspaceId: string,
  action: ProblemAction,
  givenIds: string[],
): Promise<number> {
  const ids = [...new Set(parseInput(z.object({ ids: idList }), { ids: givenIds }).ids)];
  return inTransaction(services, async (work) => {
    const rows = await work.tx.$queryRaw<{ awaitsOperator: boolean }[]>`
      SELECT ${AWAITS_OPERATOR} AS "awaitsOperator" FROM "Message"
      WHERE "workspaceId" = ${workspaceId} AND "id" = ANY(${ids}::uuid[])`;
    if (rows.length < ids.length)
      throw refusal("NOT_FOUND", "ids", "One of these messages does not exist.");
    if (!rows.every((row) => row.awaitsOperator)) {
      throw refusal(
        "NOT_ALLOWED",
        "ids",
        "This works only for failed messages, and for unknown ones that Dripline has stopped asking the provider about.",
      );
    }
    return act(work, action, ids);
  });
}

/** The same for every message with this status that has not been dismissed. */
export async function handleAllProblems(
  services: Services,
  workspaceId: string,
  action: ProblemAction,
  { status, expectedCount }: { status: MessageStatus; expectedCount?: number | null },
): Promise<number> {
  if (status !== "FAILED" && status !== "UNKNOWN")
    throw refusal("INVALID", "status", "Choose FAILED or UNKNOWN.");
  const problems = Prisma.sql`"Message" WHERE "workspaceId" = ${workspaceId}
    AND ${AWAITS_OPERATOR} AND "status" = ${status} AND "dismissedAt" IS NULL`;
  const [all] = await services.db.$queryRaw<
    { count: number }[]
  >`SELECT count(*)::int FROM ${problems}`;
  checkExpectedCount(expectedCount, all?.count ?? 0);
  let count = 0;
  // By key, so that a message which fails again meanwhile is not retried a second time.
  for (let after: string | undefined = NO_ID; after;) {
    const rows: { id: string }[] = await services.db.$queryRaw`
      SELECT "id" FROM ${problems} AND "id" > ${after} ORDER BY "id" LIMIT ${CHUNK}`;
    const ids = rows.map(({ id }) => id);
    count += await inTransaction(services, (work) => act(work, action, ids));
    after = ids[CHUNK - 1];
  }
  return count;
}
