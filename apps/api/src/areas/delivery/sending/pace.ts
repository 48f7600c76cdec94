import { Prisma, type Priority, type SendingSettings } from "@dripline/db";
import type { Transport } from "@dripline/mailer";
import { addSeconds, DAY, HOUR } from "../../../platform/clock.ts";
import type { Work } from "../../../platform/database/work.ts";

export const MAX_BATCH_SIZE = 500;

export interface Allowance {
  room: number;
  /** With no room: when there may be some. Left out when that depends on a call ending. */
  retryAt?: Date;
}

type Limits = Pick<SendingSettings, "perSecond" | "perHour" | "perDay" | "concurrentCalls">;

const QUOTAS = { URGENT: "urgentPerHour", NORMAL: "normalPerHour", LOW: "lowPerHour" } as const;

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
  const { workerCalls } = work.services.config;
  const share = largestBatch ? Math.max(Math.floor(workerCalls / 2), 1) : null;
  const allowances: Allowance[] = [
    { room: gentle ? 1 : (largestBatch ?? MAX_BATCH_SIZE) },
    await concurrencyAllowance(work, share, inWorkspace),
    ...(await allowancesUnder(work, work.services.config.limits, Prisma.sql`true`)),
    ...(await allowancesUnder(
      work,
      gentle ? { ...settings, concurrentCalls: 1 } : settings,
      inWorkspace,
    )),
    await windowAllowance(
      work,
      settings[QUOTAS[priority]],
      HOUR,
      Prisma.sql`${inWorkspace} AND "priority" = ${priority}`,
    ),
  ];
  return allowances.reduce((lowest, each) => (each.room < lowest.room ? each : lowest));
}

async function allowancesUnder(
  work: Work,
  limits: Limits,
  batches: Prisma.Sql,
): Promise<Allowance[]> {
  return [
    await concurrencyAllowance(work, limits.concurrentCalls, batches),
    await windowAllowance(work, limits.perSecond, 1, batches),
    await windowAllowance(work, limits.perHour, HOUR, batches),
    await windowAllowance(work, limits.perDay, DAY, batches),
  ];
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

/** A sliding window. A batch that is claimed but not yet handed over counts as going out now. */
async function windowAllowance(
  { tx, now }: Work,
  max: number | null,
  seconds: number,
  batches: Prisma.Sql,
): Promise<Allowance> {
  if (max === null) return { room: Infinity };
  const [usage] = await tx.$queryRaw<{ used: number; oldest: Date | null }[]>`
    SELECT coalesce(sum("size"), 0)::int AS "used", min("handedOverAt") AS "oldest" FROM "Batch"
    WHERE ${batches} AND ("handedOverAt" > ${addSeconds(now, -seconds)}
      OR ("handedOverAt" IS NULL AND "leaseUntil" IS NOT NULL))`;
  return {
    room: Math.max(max - (usage?.used ?? 0), 0),
    retryAt: addSeconds(usage?.oldest ?? now, seconds),
  };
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
