import { Prisma, type Priority, type SendingSettings } from "@dripline/db";
import type { Transport } from "@dripline/mailer";
import { HOUR } from "../../../platform/clock.ts";
import type { Work } from "../../../platform/database/work.ts";
import { reopensAt, roomUnder, windowLimits, type WindowLimit } from "./window-limits.ts";

export const MAX_BATCH_SIZE = 500;

export interface Allowance {
  room: number;
  /** With no room: when there may be some. Left out when a call ending, or the sweep, will tell. */
  retryAt?: Date;
}

/**
 * How many messages of this priority a workspace may hand over now, under its own limits and the
 * installation's. The caller holds the claim lock, so the answer holds across all workers.
 */
export async function allowance(
  work: Work,
  settings: SendingSettings,
  priority: Priority,
  { largestBatch }: Transport,
): Promise<Allowance> {
  const { gentle, quietUntil } = settings;
  if (gentle && quietUntil && quietUntil > work.now) return { room: 0, retryAt: quietUntil };

  const inWorkspace = Prisma.sql`"workspaceId" = ${settings.workspaceId}`;
  // A mail server may be slow, so half of a worker's slots are kept for other workspaces.
  const { config } = work.services;
  const share = largestBatch ? Math.max(Math.floor(config.workerCalls / 2), 1) : null;
  const allowances: Allowance[] = [
    { room: gentle ? 1 : (largestBatch ?? MAX_BATCH_SIZE) },
    await concurrencyAllowance(work, share, inWorkspace),
    await concurrencyAllowance(work, config.limits.concurrentCalls, Prisma.sql`true`),
    await concurrencyAllowance(work, gentle ? 1 : settings.concurrentCalls, inWorkspace),
  ];
  for (const limit of windowLimits(config, settings, priority))
    allowances.push(await windowAllowance(work, limit));
  return allowances.reduce((lowest, each) => (each.room < lowest.room ? each : lowest));
}

async function concurrencyAllowance(
  { tx }: Work,
  max: number | null,
  batches: Prisma.Sql,
): Promise<Allowance> {
  if (max === null) return { room: Infinity };
  const calls = await tx.$queryRaw<
    unknown[]
  >`SELECT 1 FROM "Batch" WHERE ${batches} AND "leaseUntil" IS NOT NULL`;
  return { room: calls.length < max ? Infinity : 0 };
}

async function windowAllowance({ tx, now }: Work, limit: WindowLimit): Promise<Allowance> {
  const room = await roomUnder(tx, limit, now);
  if (room > 0) return { room };
  return limit.seconds < HOUR
    ? { room: 0, retryAt: await reopensAt(tx, limit, room, now) }
    : { room: 0 };
}

/** In gentle mode, starts the gap or the longer pause that follows an email. */
export async function startGentleGap({ tx, now }: Work, workspaceId: string): Promise<void> {
  await tx.$executeRaw`
    UPDATE "SendingSettings" SET
      "sentSinceRest" = CASE WHEN "sentSinceRest" + 1 >= "restAfter" THEN 0 ELSE "sentSinceRest" + 1 END,
      "quietUntil" = ${now}::timestamptz + interval '1 second' * greatest(
        "minGapSeconds" + random() * ("maxGapSeconds" - "minGapSeconds"),
        CASE WHEN "sentSinceRest" + 1 >= "restAfter" THEN "restSeconds" END)
    WHERE "workspaceId" = ${workspaceId} AND "gentle"`;
}
