import type { Work } from "../../../platform/database/work.ts";
import type { SourceBatch, Veto } from "./message-source.ts";

/** Vetoes each message whose reader is no longer an active member of the batch's list. */
export async function recheckConsent(
  { tx }: Work,
  { listId, messages }: Pick<SourceBatch, "listId" | "messages">,
): Promise<Map<string, Veto>> {
  const subscriberIds = messages.flatMap((message) => message.subscriberId ?? []);
  const active = await tx.$queryRaw<{ subscriberId: string }[]>`
      SELECT "subscriberId" FROM "Membership"
      WHERE "subscriberId" = ANY(${subscriberIds}::uuid[]) AND "listId" = ${listId} AND "status" = 'ACTIVE' AND NOT "deleted"`;
  const activeIds = new Set<string | null>(active.map((row) => row.subscriberId));
  const gone = messages.filter((message) => !activeIds.has(message.subscriberId));
  return new Map(gone.map(({ id }) => [id, { reason: "They unsubscribed, or were deleted." }]));
}
