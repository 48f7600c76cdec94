import type { Import, Transaction } from "@dripline/db";
import { storableText } from "../../../platform/input/parse-input.ts";
import type { Findings } from "./files/findings.ts";
import type { ColumnTarget, Meaning } from "./meaning/import-options.ts";
import { mergePeople, STATUS_ORDER, type Person, type RowStatus } from "./meaning/person.ts";
import type { PlannedField } from "./meaning/plan-fields.ts";
import type { ImportPlan } from "./meaning/plan-import.ts";
import type { PlannedColumn } from "./meaning/plan-table.ts";

export interface PreviewFile {
  name: string;
  isRead: boolean;
  source: string | null;
  encoding: string | null;
  separator: string | null;
  headerLine: number | null;
  status: Meaning | null;
  columns: string[];
}

export interface PreviewColumn {
  name: string;
  target: ColumnTarget;
  field: PlannedField | null;
  examples: string[];
  statusValues: { value: string; rows: number; meaning: Meaning | null }[];
  /** The commonest values, if it says who may be mailed or might. Older previews have none. */
  consentValues?: { value: string; rows: number }[];
}

export type StatusCounts = Record<RowStatus | "duplicates", number>;

/** What reading a file found. It is kept as JSON. */
export interface Preview extends Findings {
  files: PreviewFile[];
  columns: PreviewColumn[];
  newFields: PlannedField[];
  counts: StatusCounts | null;
}

const MAX_SKIPPED_SHOWN = 50;
const MAX_VALUES_SHOWN = 8;

export function previewOf({ preview }: Import): Preview | null {
  return preview as Preview | null;
}

/** JSON that Postgres will store, whatever the file had in it. */
export function toJson(value: object): object {
  const storable = (_key: string, item: unknown): unknown =>
    typeof item === "string" ? storableText(item) : item;
  return JSON.parse(JSON.stringify(value, storable)) as object;
}

export function describePlan({
  tables,
  skipped,
  fields,
  questions,
  warnings,
}: ImportPlan): Preview {
  const unread = {
    isRead: false,
    source: null,
    encoding: null,
    separator: null,
    headerLine: null,
    status: null,
    columns: [],
  };
  const files = tables.map(({ table, layout, header, status, columns }) => ({
    name: table.name,
    isRead: true,
    source: layout?.source ?? null,
    encoding: table.encoding,
    separator: table.separator,
    headerLine: header?.line ?? null,
    status,
    columns: columns.map(({ name }) => name),
  }));
  const columns = new Map<string, PreviewColumn>();
  for (const column of tables.flatMap((table) => table.columns)) {
    // The files of a zip share their columns, and some files leave some empty.
    if (!columns.get(column.name)?.examples.length)
      columns.set(column.name, describeColumn(column));
  }
  return {
    files: [...files, ...skipped.slice(0, MAX_SKIPPED_SHOWN).map((name) => ({ name, ...unread }))],
    columns: [...columns.values()],
    newFields: fields.filter((field) => field.isNew),
    counts: null,
    questions,
    warnings,
  };
}

function describeColumn({
  name,
  target,
  field,
  profile,
  readStatus,
  consentSign,
}: PlannedColumn): PreviewColumn {
  const statusValues = readStatus
    ? [...profile.values].map(([value, rows]) => ({
        value,
        rows,
        meaning: readStatus(value) ?? null,
      }))
    : [];
  // The value that raised the doubt is shown, however rare it is.
  const weight = ([value, rows]: [string, number]): number =>
    value === consentSign?.example ? Infinity : rows;
  const consentValues = (readStatus || consentSign ? [...profile.values] : [])
    .sort((one, other) => weight(other) - weight(one))
    .slice(0, MAX_VALUES_SHOWN)
    .map(([value, rows]) => ({ value, rows }));
  return {
    name,
    target,
    field: field ?? null,
    examples: profile.examples,
    statusValues,
    consentValues,
  };
}

export async function countStaged(db: Transaction, importId: string): Promise<StatusCounts> {
  const groups = await db.$queryRaw<{ rank: number; people: number; rows: number }[]>`
    SELECT "rank", count(*)::int AS "people", sum("rows")::int AS "rows" FROM (
      SELECT max("rank") AS "rank", count(*) AS "rows" FROM "ImportRow" WHERE "importId" = ${importId} GROUP BY "email"
    ) addresses GROUP BY "rank"`;
  const counts = {
    PENDING: 0,
    ACTIVE: 0,
    UNSUBSCRIBED: 0,
    BOUNCED: 0,
    COMPLAINED: 0,
    duplicates: 0,
  };
  for (const { rank, people, rows } of groups) {
    counts[STATUS_ORDER[rank] ?? "ACTIVE"] = people;
    counts.duplicates += rows - people;
  }
  return counts;
}

/** One person for each address, from rows in the order of the file. */
export function peopleOf(rows: { person: string }[]): Person[] {
  const people = new Map<string, Person>();
  for (const row of rows) {
    const person = JSON.parse(row.person) as Person;
    const earlier = people.get(person.email);
    people.set(person.email, earlier ? mergePeople(earlier, person) : person);
  }
  return [...people.values()];
}

export async function samplePeople(
  db: Transaction,
  importId: string,
  size: number,
): Promise<Person[]> {
  const take = 100 * size;
  const rows = await db.importRow.findMany({
    where: { importId },
    orderBy: [{ email: "asc" }, { position: "asc" }],
    take,
  });
  // The last address may have more rows, one of which could be its opt-out.
  return peopleOf(rows)
    .slice(0, rows.length === take ? -1 : undefined)
    .slice(0, size);
}
