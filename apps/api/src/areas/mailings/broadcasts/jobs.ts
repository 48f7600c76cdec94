import { Prisma, type Broadcast } from "@dripline/db";
import { readTotals } from "../../../platform/database/totals.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { InputError } from "../../../platform/input/input-error.ts";
import type { Job } from "../../../platform/jobs/jobs.ts";
import { stepEach } from "../../../platform/jobs/step-each.ts";
import type { Services } from "../../../platform/services.ts";
import { reviseQueued, setSourceHeld } from "../../delivery/index.ts";
import { CANCELLED } from "./broadcast-source.ts";
import { moveBroadcast } from "./broadcast-state.ts";
import { pause } from "./control-broadcast.ts";
import { checkAudience } from "./edit-broadcast.ts";
import { isOverdue, OVERDUE_REASON } from "./overdue.ts";
import { queueRecipients } from "./queue-recipients.ts";
import { countRecipients } from "./recipients.ts";

const CANCEL_CHUNK = 5000;

const needingWork = (now: Date): Prisma.Sql => Prisma.sql`
  SELECT "id" FROM "Broadcast"
  WHERE "status" = 'SCHEDULED' AND "sendAt" <= ${now} OR "status" = 'SENDING'
    OR "status" = 'PAUSED' AND "reachedSerial" IS NOT NULL OR "status" = 'CANCELLED' AND "finishedAt" IS NULL`;

export function broadcastJobs(services: Services): Job[] {
  const { db, clock } = services;

  return [
    {
      name: "broadcasts.run",
      lane: "quick",
      dueRows: needingWork,
      run: async () =>
        stepEach(await db.$queryRaw<{ id: string }[]>(needingWork(clock.now())), (id) =>
          inTransaction(services, async (work) => {
            const [broadcast] = await work.tx.$queryRaw<Broadcast[]>`
              SELECT * FROM "Broadcast" WHERE "id" = ${id} FOR UPDATE SKIP LOCKED`;
            return broadcast ? step(work, broadcast) : false;
          }),
        ),
    },
  ];
}

/** Does the next thing that a broadcast needs. True if it needs another at once. */
async function step(work: Work, broadcast: Broadcast): Promise<boolean> {
  const { tx, now } = work;
  const { id, status, sendAt, reachedSerial } = broadcast;
  if (status === "CANCELLED") return skipQueued(work, broadcast);
  if (await isOverdue(tx, broadcast, now)) {
    await pause(work, broadcast, OVERDUE_REASON);
    return false;
  }
  if (status === "SCHEDULED" && sendAt && sendAt <= now) return start(work, broadcast);
  if (status === "SENDING") await tx.broadcast.update({ where: { id }, data: { watchedAt: now } });

  // This goes on through a pause, so that the audience is the one it had at the start.
  if (reachedSerial !== null) {
    await queueRecipients(work, broadcast);
    return true;
  }
  if (status === "SENDING" && !(await hasOpenMessages(work, broadcast))) {
    await moveBroadcast(work, broadcast, "broadcast.sent", { status: "SENT", finishedAt: now });
  }
  return false;
}

async function start(work: Work, broadcast: Broadcast): Promise<boolean> {
  const { tx, now } = work;
  try {
    await checkAudience(work, broadcast.workspaceId, broadcast);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    await pause(
      work,
      broadcast,
      "A list, segment or tag that it was set up with has been deleted. Check who it goes to, then resume it.",
    );
    return false;
  }
  const newest = await tx.subscriber.aggregate({
    where: { workspaceId: broadcast.workspaceId },
    _max: { serial: true },
  });
  await moveBroadcast(work, broadcast, "broadcast.started", {
    status: "SENDING",
    startedAt: now,
    watchedAt: now,
    reachedSerial: (newest._max.serial ?? 0n) + 1n,
    expectedCount: await countRecipients(tx, broadcast, now),
  });
  return true;
}

async function skipQueued(work: Work, broadcast: Broadcast): Promise<boolean> {
  const queued = await work.tx.$queryRaw<{ id: string }[]>`
    SELECT "id" FROM "Message" WHERE "sourceId" = ${broadcast.id} AND "status" = 'QUEUED' LIMIT ${CANCEL_CHUNK}`;
  await reviseQueued(
    work,
    queued.map(({ id }) => ({ id, reason: CANCELLED })),
  );
  if (queued.length === 0 && !(await hasOpenMessages(work, broadcast))) {
    await setSourceHeld(work, broadcast.workspaceId, broadcast.id, false);
    await work.tx.broadcast.update({ where: { id: broadcast.id }, data: { finishedAt: work.now } });
  }
  return queued.length > 0;
}

/** Unknown messages are checked first: one that is requeued in between then shows in the totals. */
async function hasOpenMessages({ tx }: Work, { id, workspaceId }: Broadcast): Promise<boolean> {
  const isUnsettled = async (): Promise<boolean> =>
    (
      await tx.$queryRaw<unknown[]>`
      SELECT 1 FROM "Message" WHERE "workspaceId" = ${workspaceId} AND "status" = 'UNKNOWN'
        AND "sourceId" = ${id} AND "finishedAt" IS NULL LIMIT 1`
    ).length > 0;
  if (await isUnsettled()) return true;
  const [totals = () => 0] = await readTotals(tx, [id]);
  return totals("messages.QUEUED") + totals("messages.SENDING") > 0 || isUnsettled();
}
