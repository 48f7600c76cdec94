import { Prisma, type Transaction } from "@dripline/db";
import { readTotals } from "../../../platform/totals.ts";
import { loadEnrollments, type LoadedEnrollment } from "../progress/load-enrollments.ts";

export interface Sample {
  enrollments: LoadedEnrollment[];
  /** How many people each one stands for. It is 1 when everyone is there. */
  weight: number;
}

/** Everyone in a sequence with one of these statuses; or, past `most`, about that many of them at random. */
export async function sampleEnrollments(
  db: Transaction,
  sequenceId: string,
  statuses: string[],
  most: number,
): Promise<Sample> {
  const [totals] = await readTotals(db, [sequenceId]);
  const count = statuses.reduce((sum, status) => sum + (totals?.(`enrollments.${status}`) ?? 0), 0);
  const everyone = Prisma.sql`e."sequenceId" = ${sequenceId} AND e."status"::text = ANY(${statuses})`;
  if (count <= most) return { enrollments: await loadEnrollments(db, everyone), weight: 1 };

  const enrollments = await loadEnrollments(
    db,
    Prisma.sql`e."id" = ANY(ARRAY(
      SELECT e."id" FROM "Enrollment" e TABLESAMPLE BERNOULLI (${(100 * most) / count}::real) REPEATABLE (1) WHERE ${everyone}))`,
  );
  return { enrollments, weight: count / Math.max(enrollments.length, 1) };
}
