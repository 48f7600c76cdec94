import { Prisma } from "@dripline/db";
import { addSeconds, DAY, MINUTE } from "../../../platform/clock.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import type { Job } from "../../../platform/jobs/jobs.ts";
import type { Services } from "../../../platform/services.ts";
import { deleteOld } from "../ledger/delete-old.ts";
import type { SendingServices } from "../ledger/message-source.ts";
import type { Report } from "../ledger/store-reports.ts";
import { applyReports } from "./apply-reports.ts";
import { pollSuppressions } from "./poll-suppressions.ts";
import { resolveRefusals } from "./resolve-refusals.ts";

const CHUNK = 500;

export function feedbackJobs(services: SendingServices): Job[] {
  return [
    {
      name: "feedback.process",
      lane: "slow",
      run: () => processFeedback(services),
      dueRows: (now) => Prisma.sql`SELECT FROM "Feedback" WHERE "dueAt" <= ${now} ORDER BY "dueAt"`,
    },
    {
      name: "feedback.poll",
      lane: "slow",
      everySeconds: 10 * MINUTE,
      run: () => pollSuppressions(services),
    },
  ];
}

interface StoredReport {
  id: string;
  report: Omit<Report, "occurredAt"> & { occurredAt: string };
}

/** Acting on a report twice is harmless, so one that is not finished within a minute is simply due again. */
async function processFeedback(services: SendingServices): Promise<boolean> {
  const now = services.clock.now();
  const rows = await services.db.$queryRaw<StoredReport[]>`
    UPDATE "Feedback" SET "dueAt" = ${addSeconds(now, MINUTE)}
    WHERE "id" = ANY(ARRAY(
      SELECT "id" FROM "Feedback" WHERE "dueAt" <= ${now} ORDER BY "dueAt" LIMIT ${CHUNK} FOR UPDATE SKIP LOCKED))
    RETURNING "id", "report"`;
  const reports = rows.map(({ id, report }) => ({
    ...report,
    id,
    occurredAt: new Date(report.occurredAt),
  }));

  const plain = reports.filter((report) => report.kind !== "REFUSED");
  await inTransaction(services, (work) => applyReports(work, services.sources, plain));
  await markDone(services, plain);

  const refusals = reports.filter((report) => report.kind === "REFUSED");
  async function resolve(workspaceId: string | undefined): Promise<void> {
    const own = refusals.filter((report) => report.workspaceId === workspaceId);
    await resolveRefusals(services, own, workspaceId);
    await markDone(services, own);
  }
  // The default transport's come last, since a failure there fails the job.
  for (const workspaceId of new Set(refusals.flatMap((report) => report.workspaceId ?? []))) {
    await resolve(workspaceId).catch((err: unknown) =>
      services.log.warn({ err, workspaceId }, "Could not ask a workspace's Postmark account"),
    );
  }
  await resolve(undefined);
  return rows.length === CHUNK;
}

async function markDone({ db }: Services, reports: { id: string }[]): Promise<void> {
  if (reports.length === 0) return;
  await db.$executeRaw`
    UPDATE "Feedback" SET "dueAt" = NULL, "report" = NULL WHERE "id" = ANY(${reports.map(({ id }) => id)}::uuid[])`;
}

/** Postmark repeats a webhook for an hour or so, and a poll looks back a day. */
export function deleteOldFeedback({ db, clock }: Services): Promise<boolean> {
  return deleteOld(db, "Feedback", {
    isDone: Prisma.sql`"dueAt" IS NULL`,
    isOld: Prisma.sql`"receivedAt" < ${addSeconds(clock.now(), -3 * DAY)}`,
  });
}
