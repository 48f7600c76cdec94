import { statfs } from "node:fs/promises";
import type { Database } from "@dripline/db";
import type { Config } from "../../../platform/config/config.ts";
import { findingsAbout, type Finding } from "./finding.ts";

const { ok, warning } = findingsAbout("Disk");

const GIGABYTE = 1e9;

/** Only for the embedded database: Postgres does not say how full another server's disk is. */
export async function checkDisk(config: Config, db?: Database): Promise<Finding[]> {
  // A folder that is missing is the database check's to report.
  const disk = !config.databaseUrl && (await statfs(config.dataDir).catch(() => null));
  if (!disk) return [];
  const sizes =
    db &&
    (await db.$queryRaw<{ size: number }[]>`
    SELECT pg_database_size(current_database())::float8 AS "size"`);
  return [judgeDisk(config.dataDir, disk.bavail * disk.bsize, sizes?.[0]?.size ?? 0)];
}

/** Postgres's log alone may take a gigabyte, and a larger database grows faster. */
export function judgeDisk(folder: string, freeBytes: number, databaseBytes: number): Finding {
  const free = `${(freeBytes / GIGABYTE).toFixed(1)} GB is free for ${folder}.`;
  return freeBytes >= Math.max(GIGABYTE, databaseBytes / 5)
    ? ok(free)
    : warning(
        `Only ${free} On a full disk no mail goes and nobody can unsubscribe. Free some space, or enlarge the disk.`,
      );
}
