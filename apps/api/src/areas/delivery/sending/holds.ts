import {
  RESTORE_HOLD,
  type Hold,
  type HoldScope,
  type Message,
  type Transaction,
} from "@dripline/db";
import { addSeconds, MINUTE } from "../../../platform/clock.ts";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvent, recordEvents } from "../../../platform/events/record-events.ts";
import type { NewEvent } from "../../../platform/events/topics.ts";

type Mail = Pick<Message, "workspaceId" | "queueId" | "sourceId" | "listId" | "stream">;

export interface HoldCause {
  scope: Exclude<HoldScope, "LIST" | "SOURCE">;
  reason: string;
  advice: string;
}

function subjectOf(scope: HoldScope, mail: Mail): string | null {
  switch (scope) {
    case "PROVIDER":
    case "ACCOUNT":
      return "";
    case "STREAM":
      return mail.stream;
    case "SENDER":
      return mail.listId ?? mail.queueId;
    case "SOURCE":
      return mail.sourceId;
    case "LIST":
      // Confirmations and tests still go out from a paused list.
      return mail.stream === "BROADCAST" ? mail.listId : null;
  }
}

export function covers(hold: Hold, mail: Mail): boolean {
  if (hold.workspaceId !== mail.workspaceId) return false;
  return hold.subject === RESTORE_HOLD || hold.subject === subjectOf(hold.scope, mail);
}

/** Not for a source's own pause: the source counts its mail itself. */
export async function countHeld(db: Transaction, hold: Hold): Promise<number> {
  const { workspaceId } = hold;
  const queues = await db.message.groupBy({
    by: ["queueId", "listId", "stream"],
    where: { workspaceId, status: "QUEUED" },
    _count: true,
  });
  return queues
    .filter((queue) => covers(hold, { workspaceId, sourceId: "", ...queue }))
    .reduce((sum, queue) => sum + queue._count, 0);
}

/** A busy provider is tried again within seconds. A fault that needs the operator, every minute. */
export function nextTry(scope: HoldScope, failures: number, now: Date): Date {
  return addSeconds(now, scope === "PROVIDER" ? Math.min(2 ** (failures - 1), MINUTE) : MINUTE);
}

/** A source's own pause, which it shows in its own way. */
export async function setSourceHeld(
  { tx, now }: Work,
  workspaceId: string,
  sourceId: string,
  held: boolean,
): Promise<void> {
  const key = { workspaceId, scope: "SOURCE", subject: sourceId } as const;
  await (held
    ? tx.hold.createMany({
        data: { ...key, reason: "It is paused.", advice: "Resume it.", createdAt: now },
        skipDuplicates: true,
      })
    : tx.hold.deleteMany({ where: key }));
}

export async function placeHold(
  work: Work,
  mail: Mail,
  { scope, reason, advice }: HoldCause,
): Promise<void> {
  const { tx, now, services } = work;
  const key = { workspaceId: mail.workspaceId, scope, subject: subjectOf(scope, mail) ?? "" };
  const hold = await tx.hold.upsert({
    where: { workspaceId_scope_subject: key },
    create: { ...key, reason, advice, createdAt: now, retryAt: now },
    update: { reason, advice, failures: { increment: 1 } },
  });
  const retryAt = nextTry(scope, hold.failures, now);
  await tx.hold.update({ where: { id: hold.id }, data: { retryAt } });
  if (hold.failures === 1) await recordEvent(work, "sending.held", holdEvent(hold));
  services.jobs.wakeIn("delivery.send", retryAt.getTime() - now.getTime());
  services.log.warn({ scope, workspaceId: mail.workspaceId, reason }, "Mail is on hold");
}

export async function liftHolds(work: Work, ids: string[]): Promise<void> {
  const lifted = await work.tx.$queryRaw<
    Hold[]
  >`DELETE FROM "Hold" WHERE "id" = ANY(${ids}::uuid[]) RETURNING *`;
  // A list's pause has events of its own.
  await recordEvents(
    work,
    "sending.released",
    lifted.filter(({ scope }) => scope !== "LIST").map(holdEvent),
  );
}

function holdEvent({ id, workspaceId, scope, reason }: Hold): NewEvent {
  return { workspaceId, data: { holdId: id, scope, reason } };
}
