import type { FollowUp, Sequence } from "@dripline/db";
import type { NewEvent } from "../../../../platform/events/topics.ts";

export function sequenceEvent(
  { id, workspaceId, listId, name }: Sequence,
  more: NewEvent["data"] = {},
): NewEvent {
  return { workspaceId, listId, data: { sequenceId: id, sequence: name, ...more } };
}

export function followUpEvent(sequence: Sequence, { id }: FollowUp): NewEvent {
  return sequenceEvent(sequence, { followUpId: id });
}
