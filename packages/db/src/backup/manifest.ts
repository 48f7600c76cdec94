import pg from "pg";

/**
 * A backup is a zip of this manifest, the secret, and each table in the text format of COPY. It
 * holds no schema: the migrations make that again, so it moves between versions of Postgres.
 */
export interface Manifest {
  format: number;
  takenAt: string;
  migrations: { name: string; checksum: string }[];
  tables: Table[];
  sequences: { name: string; value: string }[];
  /** Those that links in older mail were signed with. */
  previousSecrets?: string[];
}

export interface Table {
  name: string;
  columns: string[];
}

export const FORMAT = 1;
export const MANIFEST_ENTRY = "dripline.json";
export const SECRET_ENTRY = "secret";

export function entryOf(table: Table): string {
  return `tables/${table.name}.tsv`;
}

export function namesOf(tables: Table[]): string {
  return tables.map(({ name }) => pg.escapeIdentifier(name)).join(", ");
}

export function copyStatement(table: Table, direction: "TO STDOUT" | "FROM STDIN"): string {
  const columns = table.columns.map(pg.escapeIdentifier).join(", ");
  return `COPY ${namesOf([table])} (${columns}) ${direction} (ENCODING 'UTF8')`;
}
