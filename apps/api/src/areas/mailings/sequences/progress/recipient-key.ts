import type { Enrollment } from "@dripline/db";

/** A follow-up goes once per run of an enrollment; the ledger's unique index enforces that. */
export function recipientKeyOf({ id, run }: Pick<Enrollment, "id" | "run">): string {
  return `${id}/${run}`;
}

export function enrollmentIdOf({ recipientKey }: { recipientKey: string }): string {
  return recipientKey.split("/")[0] ?? recipientKey;
}
