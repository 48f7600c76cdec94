import type pg from "pg";

const LARGE_TABLES = `ARRAY['"Subscriber"', '"Membership"', '"Consent"', '"SubscriberTag"', '"Enrollment"',
  '"Message"', '"Event"']::regclass[]`;

// In the order in which they can be built again.
const STRUCTURES = `
  SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS "drop",
    format('ALTER TABLE %s ADD CONSTRAINT %I %s %s', conrelid::regclass, conname, pg_get_constraintdef(oid),
      CASE WHEN contype = 'f' THEN 'NOT VALID' END) AS "build", contype = 'f' AS "isForeign"
  FROM pg_constraint
  WHERE contype IN ('p', 'f') AND (conrelid = ANY(${LARGE_TABLES}) OR confrelid = ANY(${LARGE_TABLES}))
  UNION ALL
  SELECT format('DROP INDEX %s', indexrelid::regclass), pg_get_indexdef(indexrelid), false
  FROM pg_index WHERE indrelid = ANY(${LARGE_TABLES}) AND NOT indisprimary
  ORDER BY "isForeign"`;

/** Loads with no indexes or foreign keys, then builds them. Triggers stay on, so the totals are the product's own. */
export async function bulkLoad(client: pg.ClientBase, statements: string[]): Promise<void> {
  const { rows } = await client.query<{ drop: string; build: string }>(STRUCTURES);
  const steps = [
    "SET synchronous_commit = off; SET work_mem = '256MB'; SET maintenance_work_mem = '512MB'",
    ...rows.map(({ drop }) => drop).reverse(),
    ...statements,
    ...rows.map(({ build }) => build),
  ];
  for (const step of steps) await client.query(step);
}
