import { Prisma, type EnrollmentStatus, type Transaction } from "@dripline/db";
import { readTotals } from "../../../../platform/database/totals.ts";
import { loadEnrollments, type LoadedEnrollment } from "../progress/load-enrollments.ts";

/** Those under way differ in where they stand and when; the others are much alike. */
const SAMPLE_SIZES = { ACTIVE: 1000, PAUSED: 200, COMPLETED: 200 };

export interface Sample {
  enrollments: LoadedEnrollment[];
  /** How many people this enrollment represents. It is 1 when nothing was sampled. */
  weightOf: (enrollment: LoadedEnrollment) => number;
  isEstimate: boolean;
}

/**
 * Everyone in a sequence with one of these statuses; or, past `max`, a random sample of each
 * status, so that the many who have finished do not crowd out the few who are under way.
 */
export async function sampleByStatus(
  db: Transaction,
  sequenceId: string,
  statuses: (keyof typeof SAMPLE_SIZES)[],
  max: number,
): Promise<Sample> {
  const [totals] = await readTotals(db, [sequenceId]);
  const countOf = (status: EnrollmentStatus): number => totals?.(`enrollments.${status}`) ?? 0;
  const isEstimate = statuses.reduce((sum, status) => sum + countOf(status), 0) > max;

  const weights = new Map<EnrollmentStatus, number>();
  const samples = statuses
    .filter((status) => countOf(status) > 0)
    .map(async (status) => {
      const everyone = Prisma.sql`e."sequenceId" = ${sequenceId} AND e."status" = ${status}`;
      const percent = (100 * SAMPLE_SIZES[status]) / countOf(status);
      if (!isEstimate || percent >= 100) return loadEnrollments(db, everyone);
      const some = await loadEnrollments(
        db,
        Prisma.sql`e."id" = ANY(ARRAY(
          SELECT e."id" FROM "Enrollment" e TABLESAMPLE BERNOULLI (${percent}::real) REPEATABLE (1) WHERE ${everyone}))`,
      );
      weights.set(status, countOf(status) / some.length);
      return some;
    });
  return {
    enrollments: (await Promise.all(samples)).flat(),
    weightOf: ({ status }) => weights.get(status) ?? 1,
    isEstimate,
  };
}
