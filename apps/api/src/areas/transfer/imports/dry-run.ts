import { crc32 } from "node:zlib";
import { mergePeople, statusOf, type Person, type RowStatus } from "./meaning/person.ts";
import type { ImportPlan } from "./meaning/plan-import.ts";
import { describeRemarks, noteRemark, readRows, type Remarks } from "./meaning/read-rows.ts";

const SEEN_BITS = 2 ** 27;

export interface DryRunRow {
  email: string;
  name: string | null;
  status: RowStatus;
  tags: string[];
  fields: NonNullable<Person["fields"]>;
  timeZone: string | null;
  subscribedAt: string | null;
}

export interface RejectedRow {
  line: number;
  reason: string;
  /** Only where there are several. */
  file?: string;
}

export interface DryRun {
  warnings: string[];
  /** One for each address, in the order of first appearance. */
  rows(): AsyncGenerator<DryRunRow>;
  rejected(): AsyncGenerator<RejectedRow>;
}

/** What an import would bring. It holds in memory only the addresses that appear twice. */
export async function dryRun(plan: ImportPlan): Promise<DryRun> {
  // One bit per hash. A false match costs only a little memory, as merging a row with itself changes nothing.
  const seen = new Uint8Array(SEEN_BITS / 8);
  const repeats = new Map<string, Person | "given">();
  const remarks: Remarks = { count: 0 };
  let hasRejections = false;

  for await (const read of readRows(plan)) {
    noteRemark(remarks, read);
    if (!("person" in read.outcome)) {
      hasRejections = true;
      continue;
    }
    const { person } = read.outcome;
    const hash = crc32(person.email) % SEEN_BITS;
    const [byte, bit] = [hash >> 3, 1 << (hash & 7)];
    if ((seen[byte] ?? 0) & bit) {
      const earlier = repeats.get(person.email);
      repeats.set(
        person.email,
        typeof earlier === "object" ? mergePeople(earlier, person) : person,
      );
    }
    seen[byte] = (seen[byte] ?? 0) | bit;
  }

  return {
    warnings: [...plan.warnings, ...describeRemarks(remarks)],
    async *rows() {
      for await (const { outcome } of readRows(plan)) {
        if (!("person" in outcome)) continue;
        const later = repeats.get(outcome.person.email);
        if (later === "given") continue;
        if (later) repeats.set(outcome.person.email, "given");
        yield rowOf(later ? mergePeople(outcome.person, later) : outcome.person);
      }
    },
    async *rejected() {
      if (!hasRejections) return;
      for await (const { outcome, row, table } of readRows(plan)) {
        if ("person" in outcome) continue;
        const file = plan.tables.length > 1 ? table.table.name : undefined;
        yield { line: row.line, reason: outcome.reason, file };
      }
    },
  };
}

export function rowOf(person: Person): DryRunRow {
  const {
    email,
    name = null,
    tags = [],
    fields = {},
    timeZone = null,
    subscribedAt = null,
  } = person;
  return { email, name, status: statusOf(person), tags, fields, timeZone, subscribedAt };
}
