import type { Broadcast, BroadcastStatus, Prisma } from "@dripline/db";
import { asId } from "../../../platform/database/ids.ts";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvent } from "../../../platform/events/record-events.ts";
import type { NewEvent, Topic } from "../../../platform/events/topics.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";

const STATUS_PHRASES: Record<BroadcastStatus, string> = {
  DRAFT: "is a draft",
  SCHEDULED: "is scheduled",
  SENDING: "is being sent",
  PAUSED: "is paused",
  SENT: "has been sent",
  CANCELLED: "was cancelled",
};

/** Locks a broadcast, which serialises the owner's actions and the job. */
export async function lockBroadcast(
  { tx }: Work,
  workspaceId: string,
  id: string,
): Promise<Broadcast> {
  const [broadcast] = await tx.$queryRaw<Broadcast[]>`
    SELECT * FROM "Broadcast" WHERE "id" = ${asId(id)} AND "workspaceId" = ${workspaceId} FOR UPDATE`;
  return found(broadcast, "broadcast");
}

/** `action` completes "it cannot be …". */
export function requireStatus(
  { status }: Broadcast,
  allowed: BroadcastStatus[],
  action: string,
): void {
  if (!allowed.includes(status))
    throw refusal(
      "NOT_ALLOWED",
      "id",
      `This broadcast ${STATUS_PHRASES[status]}, so it cannot be ${action}.`,
    );
}

export function requireNotStarted(broadcast: Broadcast, action: string): void {
  requireStatus(broadcast, broadcast.startedAt ? [] : ["DRAFT", "SCHEDULED", "PAUSED"], action);
}

export function broadcastEvent({ id, workspaceId, name }: Broadcast): NewEvent {
  return { workspaceId, data: { broadcastId: id, name } };
}

export async function moveBroadcast(
  work: Work,
  { id }: Broadcast,
  topic: Topic,
  data: Prisma.BroadcastUpdateInput,
): Promise<Broadcast> {
  const broadcast = await work.tx.broadcast.update({ where: { id }, data });
  await recordEvent(work, topic, broadcastEvent(broadcast));
  work.wake("broadcasts.run");
  return broadcast;
}
