import { MessageSource, type Message } from "@dripline/db";
import { z } from "zod";

type Origin = Pick<
  Message,
  "workspaceId" | "source" | "sourceId" | "recipientKey" | "listId" | "subscriberId"
>;

// The provider keeps these with sent mail, so the names must never change.
const metadataShape = z.object({
  workspace_id: z.guid(),
  source: z.enum(MessageSource),
  source_id: z.guid(),
  recipient_key: z.string(),
  list_id: z.guid().optional(),
  subscriber_id: z.guid().optional(),
});

/** What lets an email be recognised at the provider when a restore has lost its row. */
export function metadataOf(
  { workspaceId, source, listId }: Pick<Origin, "workspaceId" | "source" | "listId">,
  { sourceId, recipientKey, subscriberId }: Omit<Origin, "workspaceId" | "source" | "listId">,
): Record<string, string> {
  const metadata: Record<string, string> = {
    workspace_id: workspaceId,
    source,
    source_id: sourceId,
    recipient_key: recipientKey,
  };
  if (listId) metadata.list_id = listId;
  if (subscriberId) metadata.subscriber_id = subscriberId;
  return metadata;
}

/** Null for mail from a version that sent only its id. */
export function originIn(metadata: unknown): Origin | null {
  const { data } = metadataShape.safeParse(metadata);
  if (!data) return null;
  return {
    workspaceId: data.workspace_id,
    source: data.source,
    sourceId: data.source_id,
    recipientKey: data.recipient_key,
    listId: data.list_id ?? null,
    subscriberId: data.subscriber_id ?? null,
  };
}
