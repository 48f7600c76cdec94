import type { SuppressionReason } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import type { Address } from "../people/address-key.ts";
import { activeSuppressions } from "./active-suppressions.ts";
import { suppress } from "./change-suppressions.ts";
import { CARRIED_OVER } from "./follow-people.ts";

/** Gives a subscriber's address the suppression of another of theirs, if it is for one of `reasons`. */
export async function carryBlock(
  work: Work,
  { workspaceId, email: from }: Address,
  { id: subscriberId, email }: { id: string; email: string },
  reasons: SuppressionReason[],
): Promise<void> {
  const { reason } = (await activeSuppressions(work.tx, workspaceId, [from])).get(from) ?? {};
  if (!reason || !reasons.includes(reason)) return;
  const detail = from === email ? null : CARRIED_OVER;
  await suppress(work, [{ workspaceId, email, subscriberId, reason, detail, createdAt: work.now }]);
}
