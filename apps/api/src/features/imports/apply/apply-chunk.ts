import { Prisma, type Import } from "@dripline/db";
import type { Services } from "../../../platform/services.ts";
import { inTransaction, type Work } from "../../../platform/work.ts";
import { closeImport } from "../leftovers.ts";
import { importOptions } from "../meaning/import-options.ts";
import { STATUS_ORDER } from "../meaning/person.ts";
import { peopleOf } from "../preview.ts";
import { applyPeople } from "./apply-people.ts";

export const CHUNK_ROWS = 2000;
const CHUNK_BYTES = 2_000_000;
const WORTH_NEW_STATISTICS = 10_000;
const FIRST_OPT_OUT = STATUS_ORDER.indexOf("UNSUBSCRIBED");

/**
 * Imports the next addresses; false if another process has the import, or it has ended. Staged rows
 * are removed, and the figures raised, in the transaction that applies them. So a crash neither
 * loses nor repeats anything, and the row lock is all the lease that is needed.
 */
export async function applyChunk(services: Services, id: string): Promise<boolean> {
  const record = await applyNext(services, id);
  // Until autovacuum comes round, every page of the list would be planned for a small audience.
  if (record?.status === "DONE" && record.created >= WORTH_NEW_STATISTICS) {
    await services.db
      .$executeRaw`ANALYZE (SKIP_LOCKED) "Subscriber", "Membership", "SubscriberTag"`;
  }
  return record?.status === "IMPORTING";
}

function applyNext(services: Services, id: string): Promise<Import | null> {
  return inTransaction(services, async (work) => {
    const [record] = await work.tx.$queryRaw<Import[]>`
      SELECT * FROM "Import" WHERE "id" = ${id} AND "status" = 'IMPORTING' FOR NO KEY UPDATE SKIP LOCKED`;
    if (!record) return null;
    const { workspaceId, listId } = record;
    if (!listId) return closeImport(work, record, "CANCELLED", "Its list was deleted.");

    // The planner's figures date from before the import, and would have it read whole tables for each chunk.
    await work.tx
      .$executeRaw`SELECT set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`;
    let optOutsDone = record.optOutsDone;
    let rows = await takeRows(work, record);
    if (rows.length === 0 && !optOutsDone) {
      optOutsDone = true;
      rows = await takeRows(work, { id, optOutsDone, cursor: null });
    }
    if (rows.length === 0) return closeImport(work, record, "DONE");

    const people = peopleOf(rows);
    const options = importOptions.parse(record.options);
    const { created, existing, skipped, keptOut } = await applyPeople(
      work,
      { workspaceId, listId, options },
      people,
    );
    return work.tx.import.update({
      where: { id },
      data: {
        optOutsDone,
        cursor: rows.at(-1)?.email,
        created: { increment: created },
        existing: { increment: existing },
        skipped: { increment: skipped },
        keptOut: { increment: keptOut },
      },
    });
  });
}

/** All the rows of the next addresses. Those who opted out go first, so that their mail stops soonest. */
function takeRows(
  { tx }: Work,
  { id, optOutsDone, cursor }: Pick<Import, "id" | "optOutsDone" | "cursor">,
): Promise<{ email: string; person: string }[]> {
  return tx.$queryRaw`
    WITH next AS (
      SELECT "email", sum("size") OVER (ORDER BY "email" ROWS UNBOUNDED PRECEDING) - "size" AS "before" FROM (
        SELECT "email", octet_length("person") AS "size" FROM "ImportRow"
        WHERE "importId" = ${id} AND "email" > ${cursor ?? ""}
          ${optOutsDone ? Prisma.empty : Prisma.sql`AND "rank" >= ${FIRST_OPT_OUT}`}
        ORDER BY "email" LIMIT ${CHUNK_ROWS}) first),
    taken AS (
      DELETE FROM "ImportRow"
      WHERE "importId" = ${id} AND "email" = ANY(ARRAY(SELECT "email" FROM next WHERE "before" < ${CHUNK_BYTES}))
      RETURNING "email", "position", "person")
    SELECT "email", "person" FROM taken ORDER BY "email", "position"`;
}
