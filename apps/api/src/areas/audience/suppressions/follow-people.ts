import type { SuppressionReason } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { addressKeyOf, type Address } from "../people/address-key.ts";
import { identify } from "../people/identify.ts";
import { lockPeopleBehind } from "../people/people-behind.ts";

export const CARRIED_OVER = "Carried over from another address of theirs.";

export interface NewSuppression extends Address {
  /** Whom the message went to, if that is known. A complaint follows them. */
  subscriberId?: string | null | undefined;
  reason: SuppressionReason;
  detail: string | null;
  /** When the bounce or complaint happened, which may be long before it is reported. */
  createdAt: Date;
}

/** Applies suppressions to the addresses that are known by hash, and gives the rows to write for the rest. */
export async function suppressionsToStore(
  work: Work,
  given: NewSuppression[],
): Promise<NewSuppression[]> {
  return withoutErased(work, [...given, ...(await spreadComplaints(work, given))]);
}

/** A complaint covers every address of its person. Marks the former ones, and gives the present ones. */
async function spreadComplaints(work: Work, given: NewSuppression[]): Promise<NewSuppression[]> {
  const all = given.filter(({ reason }) => reason === "COMPLAINT");
  if (all.length === 0) return [];
  // One from before its own lift is an old report again.
  const lifted = await work.tx.suppression.findMany({
    where: {
      workspaceId: { in: [...new Set(all.map((each) => each.workspaceId))] },
      email: { in: all.map((each) => each.email) },
      reason: "COMPLAINT",
      liftedAt: { not: null },
    },
  });
  const complaints = all.filter(
    ({ workspaceId, email, createdAt }) =>
      !lifted.some(
        (row) =>
          row.workspaceId === workspaceId &&
          row.email === email &&
          Number(row.liftedAt) > Number(createdAt),
      ),
  );
  const people = await lockPeopleBehind(
    work,
    complaints.map((each) => ({ ...each, at: each.createdAt })),
  );
  const where = { in: people.flat() };
  await work.tx.formerAddress.updateMany({
    where: { subscriberId: where },
    data: { suppressedFor: "COMPLAINT" },
  });
  const rows = await work.tx.subscriber.findMany({
    where: { id: where },
    select: { id: true, email: true },
  });
  const emails = new Map(rows.map(({ id, email }) => [id, email]));
  return complaints.flatMap((complaint, index) =>
    (people[index] ?? [])
      .flatMap((id) => emails.get(id) ?? [])
      .filter((email) => email !== complaint.email)
      .map((email) => ({ ...complaint, email, detail: CARRIED_OVER })),
  );
}

/** An erased address is never written out again. Its suppression is kept under its hash. */
async function withoutErased({ tx }: Work, all: NewSuppression[]): Promise<NewSuppression[]> {
  const identities = await identify(tx, all);
  for (const suppression of all.filter((_each, index) => identities[index]?.isErased)) {
    await tx.$executeRaw`
      UPDATE "FormerAddress" SET "suppressedFor" = greatest("suppressedFor", ${suppression.reason}::"SuppressionReason")
      WHERE "addressKey" = ${addressKeyOf(suppression)}::uuid`;
  }
  return all.filter((_each, index) => !identities[index]?.isErased);
}
