import { Prisma, type Priority, type SendingSettings, type Transaction } from "@dripline/db";
import { addSeconds, DAY, HOUR } from "../../../platform/clock.ts";
import type { Config } from "../../../platform/config/config.ts";

const { sql } = Prisma;

/** At most `max` messages in any `seconds`, as it applies to one workspace's mail of one priority. */
export interface WindowLimit {
  scope: "INSTALLATION" | "WORKSPACE" | "PRIORITY";
  max: number;
  seconds: number;
  workspaceId: string;
  priority: Priority;
}

const QUOTAS = { URGENT: "urgentPerHour", NORMAL: "normalPerHour", LOW: "lowPerHour" } as const;

export function windowLimits(
  { limits }: Config,
  settings: SendingSettings,
  priority: Priority,
): WindowLimit[] {
  const all: [WindowLimit["scope"], number | null, number][] = [
    ["INSTALLATION", limits.perSecond, 1],
    ["INSTALLATION", limits.perHour, HOUR],
    ["INSTALLATION", limits.perDay, DAY],
    ["WORKSPACE", settings.perSecond, 1],
    ["WORKSPACE", settings.perHour, HOUR],
    ["WORKSPACE", settings.perDay, DAY],
    ["PRIORITY", settings[QUOTAS[priority]], HOUR],
  ];
  const { workspaceId } = settings;
  return all.flatMap(([scope, max, seconds]) =>
    max === null ? [] : { scope, max, seconds, workspaceId, priority },
  );
}

/** What only urgent mail may use: a tenth of an hourly or daily limit, but never all of it. */
export function reserveOf({ scope, max, seconds }: WindowLimit): number {
  return scope === "PRIORITY" || seconds < HOUR ? 0 : Math.min(Math.ceil(max / 10), max - 1);
}

/** A sliding window. A batch that is claimed but not yet handed over counts as going out now. */
export function batchesSince(start: Date): Prisma.Sql {
  return sql`("handedOverAt" > ${start} OR ("handedOverAt" IS NULL AND "leaseUntil" IS NOT NULL))`;
}

function batchesUnder(limit: WindowLimit, now: Date): Prisma.Sql {
  const { scope, seconds, workspaceId, priority } = limit;
  return sql`${batchesSince(addSeconds(now, -seconds))}
    ${scope === "INSTALLATION" ? Prisma.empty : sql`AND "workspaceId" = ${workspaceId}`}
    ${scope === "PRIORITY" ? sql`AND "priority" = ${priority}` : Prisma.empty}`;
}

/** How many more may go now. Below zero, that many must leave the window before there is even none. */
export async function roomUnder(db: Transaction, limit: WindowLimit, now: Date): Promise<number> {
  const usage = await db.$queryRaw<{ workspaceId: string; used: number; urgent: number }[]>`
    SELECT "workspaceId", sum("size")::int AS "used",
      coalesce(sum("size") FILTER (WHERE "priority" = 'URGENT'), 0)::int AS "urgent"
    FROM "Batch" WHERE ${batchesUnder(limit, now)} GROUP BY 1`;
  const free = usage.reduce((left, { used }) => left - used, limit.max);
  const reserve = reserveOf(limit);
  if (limit.priority !== "URGENT") return free - reserve;
  if (limit.scope !== "INSTALLATION" || reserve === 0) return free;

  // Each workspace has an equal share of the reserve, which the others' urgent mail leaves alone.
  const workspaces = await db.workspace.count();
  const share = Math.max(Math.floor(reserve / workspaces), 1);
  const spent = (rows: typeof usage): number =>
    rows.reduce((sum, { urgent }) => sum + Math.min(urgent, share), 0);
  const ownSpent = spent(usage.filter(({ workspaceId }) => workspaceId === limit.workspaceId));
  const keptForOthers = Math.min(share * (workspaces - 1) - (spent(usage) - ownSpent), reserve);
  const room = free - keptForOthers;
  // With more workspaces than reserved emails the shares overlap, and go to whoever comes first.
  return ownSpent < share ? Math.max(room, Math.min(free, share - ownSpent)) : room;
}

/** The earliest that a limit with no `room` has some again. */
export async function reopensAt(
  db: Transaction,
  limit: WindowLimit,
  room: number,
  now: Date,
): Promise<Date> {
  const [last] = await db.$queryRaw<{ handedOverAt: Date | null }[]>`
    SELECT "handedOverAt" FROM (
      SELECT "handedOverAt", sum("size") OVER (ORDER BY "handedOverAt") AS "freed"
      FROM "Batch" WHERE ${batchesUnder(limit, now)}) leaving
    WHERE "freed" > ${-room} ORDER BY "handedOverAt" LIMIT 1`;
  return addSeconds(last?.handedOverAt ?? now, limit.seconds);
}
