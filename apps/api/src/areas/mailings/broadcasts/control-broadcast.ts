import type { Broadcast } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { requeueMessages, setSourceHeld } from "../../delivery/index.ts";
import { lockBroadcast, moveBroadcast, requireStatus } from "./broadcast-state.ts";
import { checkSendable } from "./edit-broadcast.ts";

// Each action is idempotent, since a script that lost the response will retry.

export async function pauseBroadcast(
  work: Work,
  workspaceId: string,
  id: string,
): Promise<Broadcast> {
  const broadcast = await lockBroadcast(work, workspaceId, id);
  if (broadcast.status === "PAUSED") return broadcast;
  requireStatus(broadcast, ["SCHEDULED", "SENDING"], "paused");
  return pause(work, broadcast, null);
}

export async function pause(
  work: Work,
  broadcast: Broadcast,
  pauseReason: string | null,
): Promise<Broadcast> {
  if (broadcast.startedAt) await setSourceHeld(work, broadcast.workspaceId, broadcast.id, true);
  return moveBroadcast(work, broadcast, "broadcast.paused", { status: "PAUSED", pauseReason });
}

/** Its messages are where they were, so nobody is repeated or skipped. */
export async function resumeBroadcast(
  work: Work,
  workspaceId: string,
  id: string,
): Promise<Broadcast> {
  const broadcast = await lockBroadcast(work, workspaceId, id);
  if (broadcast.status === "SENDING" || broadcast.status === "SCHEDULED") return broadcast;
  requireStatus(broadcast, ["PAUSED"], "resumed");
  if (!broadcast.startedAt) {
    await checkSendable(work, broadcast);
    const sendAt = broadcast.sendAt && broadcast.sendAt > work.now ? broadcast.sendAt : work.now;
    return moveBroadcast(work, broadcast, "broadcast.resumed", {
      status: "SCHEDULED",
      sendAt,
      pauseReason: null,
    });
  }
  await setSourceHeld(work, workspaceId, broadcast.id, false);
  work.wake("delivery.send");
  return moveBroadcast(work, broadcast, "broadcast.resumed", {
    status: "SENDING",
    watchedAt: work.now,
    pauseReason: null,
  });
}

/** Takes effect at once. The job then marks what was still queued as skipped. */
export async function cancelBroadcast(
  work: Work,
  workspaceId: string,
  id: string,
): Promise<Broadcast> {
  const broadcast = await lockBroadcast(work, workspaceId, id);
  if (broadcast.status === "CANCELLED") return broadcast;
  requireStatus(broadcast, ["SCHEDULED", "SENDING", "PAUSED"], "cancelled");
  await setSourceHeld(work, workspaceId, broadcast.id, true);
  return moveBroadcast(work, broadcast, "broadcast.cancelled", {
    status: "CANCELLED",
    reachedSerial: null,
    pauseReason: null,
  });
}

export async function retryFailed(work: Work, workspaceId: string, id: string): Promise<Broadcast> {
  const broadcast = await lockBroadcast(work, workspaceId, id);
  requireStatus(broadcast, ["SENDING", "PAUSED", "SENT"], "retried");
  const failed = await work.tx.$queryRaw<{ id: string }[]>`
    SELECT "id" FROM "Message" WHERE "workspaceId" = ${workspaceId} AND "status" = 'FAILED' AND "sourceId" = ${broadcast.id}`;
  await requeueMessages(
    work,
    failed.map((message) => message.id),
    "Retried with the broadcast's other failures.",
  );
  if (failed.length === 0 || broadcast.status !== "SENT") return broadcast;
  return moveBroadcast(work, broadcast, "broadcast.resumed", {
    status: "SENDING",
    watchedAt: work.now,
    finishedAt: null,
  });
}
