import type { Work } from "../../../platform/database/work.ts";
import type { Address } from "../people/address-key.ts";
import { activeSuppressions } from "./active-suppressions.ts";
import { suppress } from "./change-suppressions.ts";
import { CARRIED_OVER } from "./follow-people.ts";

/** A complaint or a block by hand is about the person. A bounce is only about the address. */
export async function carryBlock(
  work: Work,
  { workspaceId, email: from }: Address,
  { id: subscriberId, email }: { id: string; email: string },
): Promise<void> {
  const { reason } = (await activeSuppressions(work.tx, workspaceId, [from])).get(from) ?? {};
  if (reason !== "COMPLAINT" && reason !== "MANUAL") return;
  const detail = from === email ? null : CARRIED_OVER;
  await suppress(work, [{ workspaceId, email, subscriberId, reason, detail, createdAt: work.now }]);
}
