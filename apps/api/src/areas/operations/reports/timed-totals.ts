import { Prisma, type Transaction } from "@dripline/db";
import type { Totals } from "../../../platform/database/totals.ts";
import type { Work } from "../../../platform/database/work.ts";

export interface Occurrence {
  workspaceId: string;
  listId?: string | null;
  name: string;
  /** For a correction: how much, and to which earlier moment. */
  amount?: number;
  at?: string;
}

/** Counts each towards its list and its workspace, in this quarter of an hour. */
export async function countNow({ tx, now }: Work, occurrences: Occurrence[]): Promise<void> {
  const groups = new Map<string, Occurrence & { amount: number }>();
  for (const { workspaceId, listId, name, amount = 1, at } of occurrences) {
    const key = `${listId} ${name} ${at}`;
    groups.set(key, {
      workspaceId,
      listId,
      name,
      at,
      amount: (groups.get(key)?.amount ?? 0) + amount,
    });
  }
  if (groups.size === 0) return;
  await tx.$executeRaw`
    INSERT INTO "TimedTotal" ("workspaceId", "subjectId", "name", "at", "amount")
    SELECT "workspaceId", unnest(ARRAY["workspaceId", "listId"]), "name", quarter_hour(coalesce("at", ${now})), "amount"
    FROM json_to_recordset(${JSON.stringify([...groups.values()])}::json)
      AS counted ("workspaceId" uuid, "listId" uuid, "name" text, "at" timestamptz, "amount" int)`;
}

/** How many quarters of an hour of `day` have passed at `moment`, from 0 to 96. With no moment, all have. */
function quartersAt(moment: string): Prisma.Sql {
  return Prisma.raw(`greatest(0, least(96, date_part('epoch', ${moment} - "day") / 900))::int`);
}

/** Adds the appended changes to one row per count and day. */
export async function rollUpTimedTotals({ tx }: Pick<Work, "tx">): Promise<void> {
  await tx.$executeRaw`
    WITH changes AS (DELETE FROM "TimedTotal" RETURNING *),
    quarters AS (
      SELECT "workspaceId", "subjectId", "name", date_trunc('day', "at", 'UTC') AS "day", "at", sum("amount") AS "amount"
      FROM changes GROUP BY 1, 2, 3, 4, 5),
    days AS (
      SELECT "workspaceId", "subjectId", "name", "day",
        array_agg(${quartersAt('"at"')}) AS "quarters", array_agg("amount") AS "amounts"
      FROM quarters GROUP BY 1, 2, 3, 4)
    INSERT INTO "DailyTotal" ("workspaceId", "subjectId", "name", "day", "running")
    SELECT "workspaceId", "subjectId", "name", "day", ARRAY(
      SELECT sum(coalesce("amounts"[array_position("quarters", quarter)], 0)) OVER (ORDER BY quarter)
      FROM generate_series(0, 95) quarter ORDER BY quarter)
    FROM days
    ON CONFLICT ("subjectId", "day", "name") DO UPDATE SET "running" = ARRAY(
      SELECT stored + added FROM unnest("DailyTotal"."running", excluded."running") sums (stored, added))`;
}

/** For each subject, the totals of each span. A span lasts from its start to the next; the last has no end. */
export async function readTimedTotals(
  db: Transaction,
  subjectIds: readonly string[],
  starts: Date[],
): Promise<Totals[][]> {
  const rows = await db.$queryRaw<
    { subjectId: string; span: number; amounts: Record<string, number> }[]
  >`
    WITH period AS (SELECT ${starts}::timestamptz[] AS "starts"),
    parts AS (
      SELECT "subjectId", "span", "name",
        "running"[${quartersAt('"starts"["span" + 1]')}] - coalesce("running"[${quartersAt('"starts"["span"]')}], 0) AS "amount"
      FROM period, "DailyTotal", generate_series(
        greatest(1, width_bucket("day", "starts")), width_bucket("day" + interval '23:45', "starts")) "span"
      WHERE "subjectId" = ANY(${subjectIds}::uuid[]) AND "day" > ${starts[0]}::timestamptz - interval '24 hours'
      UNION ALL
      SELECT "subjectId", width_bucket("at", "starts"), "name", "amount" FROM period, "TimedTotal"
      WHERE "subjectId" = ANY(${subjectIds}::uuid[]) AND "at" >= ${starts[0]})
    SELECT "subjectId", "span" - 1 AS "span", json_object_agg("name", "amount") AS "amounts"
    FROM (SELECT "subjectId", "span", "name", sum("amount") AS "amount" FROM parts GROUP BY 1, 2, 3) sums
    GROUP BY 1, 2`;
  const spans = new Map(rows.map((row) => [`${row.subjectId} ${row.span}`, row.amounts]));
  return subjectIds.map((subjectId) =>
    starts.map((_start, span) => {
      const amounts = spans.get(`${subjectId} ${span}`);
      return (name) => amounts?.[name] ?? 0;
    }),
  );
}
