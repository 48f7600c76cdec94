import { Prisma, type Import } from "@dripline/db";
import { addSeconds, DAY } from "../../../platform/clock.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { recordEvent } from "../../../platform/events/record-events.ts";
import type { Services } from "../../../platform/services.ts";
import { importEvent } from "./import-event.ts";
import { previewOf, toJson } from "./preview.ts";

export const REJECTIONS_KEPT_DAYS = 30;
const UNSTARTED_KEPT_DAYS = 2;

/** Removes the file, and the examples of its cells that the preview showed. */
export async function discardFile({ tx }: Work, record: Import): Promise<void> {
  await tx.importChunk.deleteMany({ where: { importId: record.id } });
  const preview = previewOf(record);
  if (!preview) return;
  const columns = preview.columns.map((column) => ({
    ...column,
    examples: [],
    statusValues: [],
    consentValues: [],
  }));
  await tx.import.update({
    where: { id: record.id },
    data: { preview: toJson({ ...preview, columns, questions: [] }) },
  });
}

export async function discardRows({ tx }: Work, importId: string): Promise<void> {
  await tx.importRow.deleteMany({ where: { importId } });
}

/** Ends an import that the caller has locked, and keeps only its figures and rejected rows. */
export async function closeImport(
  work: Work,
  record: Import,
  status: "DONE" | "CANCELLED",
  error = record.error,
): Promise<Import> {
  await discardFile(work, record);
  await discardRows(work, record.id);
  await recordEvent(
    work,
    status === "DONE" ? "import.completed" : "import.cancelled",
    importEvent(record),
  );
  return work.tx.import.update({
    where: { id: record.id },
    data: {
      status,
      error,
      finishedAt: work.now,
      cursor: null,
      backCursor: null,
      leaseId: null,
      leaseUntil: null,
      remarks: Prisma.DbNull,
    },
  });
}

export async function cleanUpImports(services: Services): Promise<void> {
  const daysAgo = (days: number): Date => addSeconds(services.clock.now(), -days * DAY);
  await inTransaction(services, async (work) => {
    const abandoned = await work.tx.$queryRaw<Import[]>`
      SELECT * FROM "Import" WHERE "finishedAt" IS NULL AND "startedAt" IS NULL AND "createdAt" < ${daysAgo(UNSTARTED_KEPT_DAYS)}
      LIMIT 10 FOR NO KEY UPDATE SKIP LOCKED`;
    const reason = `It was not started within ${UNSTARTED_KEPT_DAYS} days, so its file was removed.`;
    for (const record of abandoned)
      await closeImport(work, record, "CANCELLED", record.error ?? reason);
  });
  await services.db.$executeRaw`
    WITH expired AS (
      UPDATE "Import" SET "preview" = NULL
      WHERE "finishedAt" < ${daysAgo(REJECTIONS_KEPT_DAYS)} AND "preview" IS NOT NULL RETURNING "id")
    DELETE FROM "ImportRejection" WHERE "importId" IN (SELECT "id" FROM expired)`;
}
