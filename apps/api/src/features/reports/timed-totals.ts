import type { Transaction } from "@dripline/db";
import type { Totals } from "../../platform/totals.ts";
import type { Work } from "../../platform/work.ts";

export interface Occurrence {
  workspaceId: string;
  listId?: string | null;
  name: string;
}

/** Counts each towards its list and its workspace, in this quarter of an hour. */
export async function countNow({ tx, now }: Work, occurrences: Occurrence[]): Promise<void> {
  const groups = new Map<string, Occurrence & { amount: number }>();
  for (const { workspaceId, listId, name } of occurrences) {
    const key = `${listId} ${name}`;
    groups.set(key, { workspaceId, listId, name, amount: (groups.get(key)?.amount ?? 0) + 1 });
  }
  if (groups.size === 0) return;
  await tx.$executeRaw`
    INSERT INTO "TimedTotal" ("workspaceId", "subjectId", "name", "at", "amount")
    SELECT "workspaceId", unnest(ARRAY["workspaceId", "listId"]), "name", quarter_hour(${now}), "amount"
    FROM json_to_recordset(${JSON.stringify([...groups.values()])}::json)
      AS counted ("workspaceId" uuid, "listId" uuid, "name" text, "amount" int)`;
}

/** Adds the appended changes to one row per count and quarter. */
export async function foldTimedTotals({ tx }: Work): Promise<void> {
  await tx.$executeRaw`
    WITH changes AS (DELETE FROM "TimedTotal" WHERE NOT "folded" RETURNING *)
    INSERT INTO "TimedTotal" ("workspaceId", "subjectId", "name", "at", "amount", "folded")
    SELECT "workspaceId", "subjectId", "name", "at", sum("amount"), true FROM changes GROUP BY 1, 2, 3, 4
    ON CONFLICT ("subjectId", "at", "name") WHERE "folded"
      DO UPDATE SET "amount" = "TimedTotal"."amount" + excluded."amount"`;
}

/** For each subject, the totals of each span. A span lasts from its start to the next; the last has no end. */
export async function readTimedTotals(
  db: Transaction,
  subjectIds: readonly string[],
  starts: Date[],
): Promise<Totals[][]> {
  const rows = await db.$queryRaw<
    { subjectId: string; span: number; name: string; amount: number }[]
  >`
    SELECT "subjectId", width_bucket("at", ${starts}::timestamptz[]) - 1 AS "span", "name", sum("amount")::int AS "amount"
    FROM "TimedTotal" WHERE "subjectId" = ANY(${subjectIds}::uuid[]) AND "at" >= ${starts[0]}
    GROUP BY 1, 2, 3`;
  const amounts = new Map(
    rows.map((row) => [`${row.subjectId} ${row.span} ${row.name}`, row.amount]),
  );
  return subjectIds.map((subjectId) =>
    starts.map((_start, span) => (name) => amounts.get(`${subjectId} ${span} ${name}`) ?? 0),
  );
}
