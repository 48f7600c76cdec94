import { Prisma, type Import } from "@dripline/db";
import { inTransaction, type Work } from "../../../../platform/database/work.ts";
import type { Services } from "../../../../platform/services.ts";
import { closeImport } from "../clean-up.ts";
import { importOptions } from "../meaning/import-options.ts";
import { STATUS_ORDER } from "../meaning/person.ts";
import { peopleOf } from "../preview.ts";
import { progressOf } from "../progress.ts";
import { applyPeople } from "./apply-people.ts";
import { lockBothEnds, tryLockEnd, type End } from "./ends.ts";

const { sql, empty } = Prisma;

export const CHUNK_ROWS = 1000;
const CHUNK_BYTES = 1_000_000;
const WORTH_NEW_STATISTICS = 10_000;
const FIRST_OPT_OUT = STATUS_ORDER.indexOf("UNSUBSCRIBED");

/**
 * Imports the next addresses; false if another process has the import, or it has ended. Staged rows
 * are removed, and the figures raised, in the transaction that applies them. So a crash neither
 * loses nor repeats anything.
 */
export async function applyChunk(services: Services, id: string): Promise<boolean> {
  const apply = (end: End): Promise<Import | null> =>
    inTransaction(services, (work) => applyNext(work, id, end));
  const ends = [apply("front"), apply("back")] as const;
  // Even if one fails, the other is over before this returns.
  await Promise.allSettled(ends);
  const [front, back] = await Promise.all(ends);

  // Until autovacuum comes round, every page of the list would be planned for a small audience.
  if (front?.status === "DONE" && front.created >= WORTH_NEW_STATISTICS) {
    await services.db
      .$executeRaw`ANALYZE (SKIP_LOCKED) "Subscriber", "Membership", "SubscriberTag"`;
  }
  return (front ?? back)?.status === "IMPORTING";
}

async function applyNext(work: Work, id: string, end: End): Promise<Import | null> {
  const { tx } = work;
  if (!(await tryLockEnd(work, id, end))) return null;
  // The list is held first, so that it cannot go between this reading and the writing.
  await tx.$executeRaw`SELECT FROM "List" WHERE "id" = (SELECT "listId" FROM "Import" WHERE "id" = ${id}) FOR KEY SHARE`;
  const [record] = await tx.$queryRaw<Import[]>`
    SELECT * FROM "Import" WHERE "id" = ${id} AND "status" = 'IMPORTING'`;
  if (!record || (end === "back" && !hasRoomForBoth(record))) return null;
  const { workspaceId, listId } = record;
  if (!listId) return close(work, id, "CANCELLED", "Its list was deleted.");

  // The planner's figures date from before the import, and would have it read whole tables for each chunk.
  await tx.$executeRaw`SELECT set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`;
  const rows = await takeRows(work, record, end);
  if (rows.length === 0 && end === "back") return null;
  if (rows.length === 0) {
    return record.optOutsDone
      ? close(work, id, "DONE")
      : tx.import.update({ where: { id }, data: { optOutsDone: true, cursor: null } });
  }

  const options = importOptions.parse(record.options);
  const { created, existing, skipped, keptOut } = await applyPeople(
    work,
    { workspaceId, listId, options },
    peopleOf(rows),
  );
  return tx.import.update({
    where: { id },
    data: {
      ...(end === "front" ? { cursor: rows.at(-1)?.email } : { backCursor: rows[0]?.email }),
      created: { increment: created },
      existing: { increment: existing },
      skipped: { increment: skipped },
      keptOut: { increment: keptOut },
    },
  });
}

/** The front does the opt-outs alone, and the last stretch too, so that the ends do not meet. */
function hasRoomForBoth(record: Import): boolean {
  const left = record.total - progressOf(record).done;
  return record.optOutsDone && record.listId !== null && left > 4 * CHUNK_ROWS;
}

async function close(work: Work, id: string, status: "DONE" | "CANCELLED", error?: string) {
  await lockBothEnds(work, id);
  const record = await work.tx.import.findUniqueOrThrow({ where: { id } });
  return closeImport(work, record, status, error);
}

/** All the rows of the next addresses. Those who opted out go first, so that their mail stops soonest. */
function takeRows(
  { tx }: Work,
  { id, optOutsDone, cursor, backCursor }: Import,
  end: End,
): Promise<{ email: string; person: string }[]> {
  const order = end === "front" ? sql`ORDER BY "email"` : sql`ORDER BY "email" DESC`;
  return tx.$queryRaw`
    WITH next AS (
      SELECT "email", sum("size") OVER (${order} ROWS UNBOUNDED PRECEDING) - "size" AS "before" FROM (
        SELECT "email", octet_length("person") AS "size" FROM "ImportRow"
        WHERE "importId" = ${id} AND "email" > ${cursor ?? ""}
          ${backCursor === null ? empty : sql`AND "email" < ${backCursor}`}
          ${optOutsDone ? empty : sql`AND "rank" >= ${FIRST_OPT_OUT}`}
        ${order} LIMIT ${CHUNK_ROWS}) first),
    taken AS (
      DELETE FROM "ImportRow"
      WHERE "importId" = ${id} AND "email" = ANY(ARRAY(SELECT "email" FROM next WHERE "before" < ${CHUNK_BYTES}))
      RETURNING "email", "position", "person")
    SELECT "email", "person" FROM taken ORDER BY "email", "position"`;
}
