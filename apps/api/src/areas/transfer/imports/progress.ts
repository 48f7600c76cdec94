import type { Import } from "@dripline/db";

export interface Progress {
  done: number;
  /** Null while the file is first read through. */
  total: number | null;
}

/** Rows of the file while it is read, and addresses once it is being imported. */
export function progressOf(record: Import): Progress {
  if (record.startedAt)
    return { done: record.created + record.existing + record.skipped, total: record.total };
  return {
    done: record.rowCount === null ? record.rowsSurveyed : record.rowsStaged,
    total: record.rowCount,
  };
}
