import { randomUUID } from "node:crypto";
import type { Import, Prisma } from "@dripline/db";
import { addSeconds, MINUTE } from "../../../platform/clock.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { recordEvent } from "../../../platform/events/record-events.ts";
import { InputError } from "../../../platform/input/input-error.ts";
import { storableText } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { unreadable } from "./files/limits.ts";
import { importEvent } from "./import-event.ts";
import { importOptions } from "./meaning/import-options.ts";
import { planImport, type ImportPlan } from "./meaning/plan-import.ts";
import { describeRemarks, noteRemark, readRows, type Remarks } from "./meaning/read-rows.ts";
import type { FollowUps } from "./meaning/read-values.ts";
import { countStaged, describePlan, toJson } from "./preview.ts";
import { createStage } from "./stage-rows.ts";
import { storedFile } from "./stored-file.ts";

const LEASE_SECONDS = MINUTE;
/** A file that crashes every worker must not be retried for ever. */
const MAX_TRIES = 5;
const MAX_STAGING_MS = 4 * MINUTE * 1000;

class Interrupted extends Error {}

type Save = (
  data: Prisma.ImportUpdateManyMutationInput,
  also?: (work: Work) => Promise<void>,
) => Promise<void>;

export function isWaitingForReader(now: Date): Prisma.ImportWhereInput {
  return { status: "READING", OR: [{ leaseUntil: null }, { leaseUntil: { lte: now } }] };
}

/**
 * Surveys an import's file and stages its rows, unless another process has the lease. It changes no
 * subscriber. After a stop or a crash, the next run resumes from the last row staged.
 */
export async function readImport(
  services: Services,
  id: string,
  stopping?: AbortSignal,
): Promise<void> {
  const { db, clock } = services;
  const leaseId = randomUUID();
  const leaseUntil = (): Date => addSeconds(clock.now(), LEASE_SECONDS);
  const [record] = await db.import.updateManyAndReturn({
    where: { id, ...isWaitingForReader(clock.now()) },
    data: { leaseId, leaseUntil: leaseUntil(), tries: { increment: 1 } },
  });
  if (!record) return;

  // Cancelling or changing the options takes the lease away, and so ends this reading.
  const mine = { id, leaseId };
  const save: Save = async (data, also) => {
    await inTransaction(services, async (work) => {
      const { count } = await work.tx.import.updateMany({
        where: mine,
        data: { leaseUntil: leaseUntil(), ...data },
      });
      if (count === 0) throw new Interrupted();
      await also?.(work);
    });
    if (stopping?.aborted) throw new Interrupted();
  };
  const renewing = setInterval(
    () => {
      db.import
        .updateMany({ where: mine, data: { leaseUntil: leaseUntil() } })
        .catch(() => undefined);
    },
    (LEASE_SECONDS * 1000) / 3,
  );

  try {
    if (record.tries > MAX_TRIES)
      throw unreadable("Reading the file broke off several times. The log may say why.");
    await surveyAndStage(services, record, save);
  } catch (error) {
    if (error instanceof InputError) {
      const data = { status: "FAILED", error: storableText(error.message) } as const;
      await inTransaction(services, async (work) => {
        const [failed] = await work.tx.import.updateManyAndReturn({ where: mine, data });
        if (failed) await recordEvent(work, "import.failed", importEvent(failed));
      });
    } else if (error instanceof Interrupted) {
      await db.import.updateMany({ where: mine, data: { tries: 0 } });
    } else if (await db.import.count({ where: mine })) {
      throw error;
    }
  } finally {
    clearInterval(renewing);
    await db.import.updateMany({ where: mine, data: { leaseId: null, leaseUntil: null } });
  }
}

async function surveyAndStage(services: Services, record: Import, save: Save): Promise<void> {
  const { db } = services;
  const plan = await planImport(
    storedFile(services.pool, record),
    importOptions.parse(record.options),
    {
      fields: await db.field.findMany({
        where: { workspaceId: record.workspaceId },
        orderBy: { id: "asc" },
      }),
      onProgress: (rows) => save(record.rowCount === null ? { rowsSurveyed: rows } : {}),
    },
  );
  const preview = describePlan(plan);
  const isOpen = plan.questions.length > 0;
  await save({
    preview: toJson(preview),
    rowCount: plan.rowCount,
    status: isOpen ? "NEEDS_ANSWERS" : "READING",
  });
  if (isOpen) return;

  const remarks: Remarks = { count: 0, ...(record.remarks as Partial<Remarks> | null) };
  const stage = createStage(record, plan);
  const endAt = performance.now() + MAX_STAGING_MS;
  // The next rows are read while the last are being stored.
  let storing = Promise.resolve();
  async function flush(rowsStaged: number): Promise<void> {
    const { rejected, write } = stage.take();
    const data = {
      rowsStaged,
      rejected: { increment: rejected },
      remarks: toJson(remarks),
      tries: 0,
    };
    await storing;
    storing = save(data, write);
    // A failure is thrown where it is next awaited, and is not unhandled until then.
    storing.catch(() => undefined);
  }
  const followUps = await followUpsFor(services, record, plan);
  try {
    for await (const read of readRows(plan, followUps, record.rowsStaged)) {
      noteRemark(remarks, read);
      if (stage.add(read) === "has room") continue;
      await flush(read.position);
      if (performance.now() > endAt) throw new Interrupted();
    }
    await flush(plan.rowCount);
  } finally {
    await storing;
  }

  const counts = await countStaged(db, record.id);
  const { duplicates: _, ...byStatus } = counts;
  await save({
    status: "READY",
    total: Object.values(byStatus).reduce((sum, count) => sum + count),
    preview: toJson({
      ...preview,
      counts,
      warnings: [...preview.warnings, ...describeRemarks(remarks)],
    }),
  });
}

async function followUpsFor(
  { db }: Services,
  { listId }: Import,
  { options }: ImportPlan,
): Promise<FollowUps | null> {
  if (!listId || !(options.startSequence || options.continueSequence)) return null;
  return db.followUp.findMany({
    where: { sequence: { listId, trigger: "JOIN" }, published: true, deletedAt: null },
    orderBy: { position: "asc" },
    select: { id: true, subject: true },
  });
}
