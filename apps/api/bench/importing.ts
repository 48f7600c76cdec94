import { join } from "node:path";
import { writeAudienceFile } from "./stage/audience-file.ts";
import { watchCpu } from "./stage/cpu-time.ts";
import { vacuumAndCheckpoint, type Stage } from "./stage/stage.ts";

export interface ImportFigures {
  seconds: number;
  peakMegabytes: number;
  /** Postgres's microseconds for one row. */
  cpu: Record<string, number>;
}

/** What an import of new people writes, in an order that their references allow. */
const TABLES = ["Subscriber", "Membership", "Consent", "Event"];

/** Times `dripline import`, from the start of its process to the end. */
export async function importAudience(stage: Stage, count: number): Promise<ImportFigures> {
  const file = join(stage.folder, "audience.csv");
  await writeAudienceFile(file, count);
  const cpu = watchCpu({ postgres: stage.postgresPid });
  const startedAt = performance.now();
  const command = stage.start("import", file, "--list", stage.list.id);
  await command.ended;
  const seconds = (performance.now() - startedAt) / 1000;
  const figures = { seconds, peakMegabytes: command.peakMegabytes(), cpu: cpu(count) };

  const members = await stage.app.db.membership.count({ where: { status: "ACTIVE" } });
  if (members !== count) throw new Error(`The import brought in ${members} of ${count} people.`);
  return figures;
}

/**
 * The reference for an import: takes out the rows that it wrote, and gives the seconds in which one
 * `INSERT … SELECT` for each table puts them back.
 */
export async function plainInsertSeconds(stage: Stage): Promise<number> {
  const { pool } = stage.app;
  const forEach = (statement: (table: string) => string): Promise<unknown> =>
    pool.query(TABLES.map(statement).join(";"));

  await forEach((table) => `CREATE UNLOGGED TABLE "copy_${table}" AS TABLE "${table}"`);
  await forEach((table) => `TRUNCATE "${table}" CASCADE`);
  await pool.query(`TRUNCATE "Total"`);
  await pool.query("CHECKPOINT");
  const startedAt = performance.now();
  await forEach((table) => `INSERT INTO "${table}" TABLE "copy_${table}"`);
  const seconds = (performance.now() - startedAt) / 1000;

  await forEach((table) => `DROP TABLE "copy_${table}"`);
  await vacuumAndCheckpoint(stage);
  return seconds;
}
