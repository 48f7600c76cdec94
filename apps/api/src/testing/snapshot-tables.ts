import { onTestFinished } from "vitest";

/** The triggers of the others write to these, so they are put back last. */
const TOTALS = ['"Total"', '"TimedTotal"'];

/** Copies every table, and gives a function that puts them all back. That is far quicker than building a fixture again. */
export async function snapshotTables(pool) {
  const { rows } = await pool.query(
    "SELECT quote_ident(tablename) AS name FROM pg_tables WHERE schemaname = 'public'",
  );
  const tables = rows.map(({ name }) => name);
  const copies = tables.map((name) => `CREATE TABLE snapshot.${name} AS TABLE ${name}`);
  await pool.query(["CREATE SCHEMA snapshot", ...copies].join(";"));
  onTestFinished(() => pool.query("DROP SCHEMA snapshot CASCADE"));

  const refill = (names) => [
    ...names.map((name) => `DELETE FROM ${name}`),
    // In one statement, since foreign keys are checked at its end.
    `WITH ${names.map((name) => `${name} AS (INSERT INTO public.${name} TABLE snapshot.${name})`)} SELECT`,
  ];
  const restore = [...refill(tables.filter((name) => !TOTALS.includes(name))), ...refill(TOTALS)];
  return () => pool.query(restore.join(";"));
}
