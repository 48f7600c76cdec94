import { Prisma } from "@dripline/db";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import type { Job } from "../../../platform/jobs/jobs.ts";
import { stepEach } from "../../../platform/jobs/step-each.ts";
import type { Services } from "../../../platform/services.ts";
import { advanceEnrollments } from "./progress/advance-enrollments.ts";

const CHUNK = 500;

// Both are conditions on an enrollment `e` of the sequence `q`, and each has its index.
const isDue = (now: Date): Prisma.Sql =>
  Prisma.sql`e."sequenceId" = q."id" AND NOT q."paused" AND e."status" = 'ACTIVE' AND e."messageId" IS NULL AND e."dueAt" <= ${now}`;

const IS_STALE = Prisma.sql`e."sequenceId" = q."id" AND e."revision" < q."revision" AND NOT EXISTS (
  SELECT FROM "Message" m WHERE m."id" = e."messageId" AND m."status" <> 'QUEUED' AND m."finishedAt" IS NULL)`;

export function sequenceJobs(services: Services): Job[] {
  return [
    {
      name: "sequences.advance",
      lane: "quick",
      run: () => advanceSequences(services),
      dueRows: sequencesWithWork,
    },
  ];
}

function sequencesWithWork(now: Date): Prisma.Sql {
  return Prisma.sql`
    SELECT q."id" FROM "Sequence" q
    WHERE (SELECT true FROM "Enrollment" e WHERE ${isDue(now)} ORDER BY e."dueAt" LIMIT 1)
      OR (SELECT true FROM "Enrollment" e WHERE ${IS_STALE} ORDER BY e."revision" LIMIT 1)`;
}

async function advanceSequences(services: Services): Promise<boolean> {
  const { db, clock } = services;
  const sequences = await db.$queryRaw<{ id: string }[]>(sequencesWithWork(clock.now()));
  return stepEach(sequences, (id) => inTransaction(services, (work) => advanceChunk(work, id)));
}

/** Queues what has fallen due and applies edits. True if there may be more. */
async function advanceChunk(work: Work, sequenceId: string): Promise<boolean> {
  const take = (condition: Prisma.Sql, order: Prisma.Sql): Promise<{ id: string }[]> =>
    work.tx.$queryRaw`
      SELECT taken."id" FROM "Sequence" q, LATERAL (
        SELECT e."id" FROM "Enrollment" e WHERE ${condition}
        ORDER BY ${order} LIMIT ${CHUNK} FOR UPDATE SKIP LOCKED) taken
      WHERE q."id" = ${sequenceId}`;
  const due = await take(isDue(work.now), Prisma.sql`e."dueAt"`);
  const stale = await take(IS_STALE, Prisma.sql`e."revision"`);
  await advanceEnrollments(
    work,
    [...due, ...stale].map(({ id }) => id),
  );
  return due.length === CHUNK || stale.length === CHUNK;
}
