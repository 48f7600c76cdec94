import type { Event, Prisma } from "@dripline/db";
import type { Topic } from "../../../platform/events/topics.ts";

const SENTENCES: Record<Topic, string> = {
  "list.created": "List created",
  "list.updated": "List changed",
  "list.deleted": "List deleted",
  "list.paused": "List paused",
  "list.resumed": "List resumed",
  "subscriber.created": "Added",
  "subscriber.updated": "Details changed",
  "subscriber.deleted": "Deleted",
  "subscriber.restored": "Restored",
  "subscriber.merged": "Merged with a duplicate",
  "subscriber.erased": "Erased",
  "subscriber.tagged": "Tagged",
  "subscriber.untagged": "Tag removed",
  "tag.deleted": "Tag deleted",
  "field.deleted": "Field deleted",
  "segment.deleted": "Segment deleted",
  "subscriber.requested": "Signed up, and was asked to confirm",
  "subscriber.confirmed": "Confirmed",
  "subscriber.subscribed": "Subscribed",
  "subscriber.unsubscribed": "Unsubscribed",
  "subscriber.replied": "Replied",
  "suppression.added": "Address suppressed",
  "suppression.lifted": "Suppression lifted",
  "sequence.started": "Started a sequence",
  "sequence.goal_reached": "Reached a sequence's goal",
  "sequence.ended_by_reply": "Sequence ended by their reply",
  "sequence.paused": "Sequence paused",
  "sequence.resumed": "Sequence resumed",
  "sequence.skipped": "Moved ahead in a sequence",
  "sequence.hurried": "Asked for the next email now",
  "sequence.restarted": "Sequence restarted",
  "sequence.removed": "Removed from a sequence",
  "sequence.completed": "Finished a sequence",
  "broadcast.scheduled": "Broadcast scheduled",
  "broadcast.started": "Broadcast started",
  "broadcast.paused": "Broadcast paused",
  "broadcast.resumed": "Broadcast resumed",
  "broadcast.cancelled": "Broadcast cancelled",
  "broadcast.sent": "Broadcast sent",
  "tag.created": "Tag created",
  "tag.updated": "Tag renamed",
  "field.created": "Field created",
  "field.updated": "Field renamed",
  "segment.created": "Segment created",
  "segment.updated": "Segment changed",
  "sequence.created": "Sequence created",
  "sequence.updated": "Sequence changed",
  "sequence.deleted": "Sequence deleted",
  "follow_up.created": "Follow-up created",
  "follow_up.updated": "Follow-up changed",
  "follow_up.deleted": "Follow-up deleted",
  "broadcast.created": "Broadcast created",
  "broadcast.updated": "Broadcast changed",
  "broadcast.unscheduled": "Broadcast made a draft again",
  "broadcast.deleted": "Broadcast deleted",
  "template.created": "Template created",
  "template.updated": "Template changed",
  "template.deleted": "Template deleted",
  "import.started": "Import started",
  "import.completed": "Import finished",
  "import.cancelled": "Import cancelled",
  "import.failed": "File could not be read",
  "bulk_action.completed": "Bulk action finished",
  "sending.paused": "Sending paused",
  "sending.resumed": "Sending resumed",
  "sending.held": "Mail put on hold",
  "sending.released": "Hold lifted",
  "webhook.disabled": "Webhook switched off by its endpoint",
  "post.held": "Post held for a moderator",
  "post.published": "Posted to the discussion",
  "post.rejected": "Post rejected",
  "post.removed": "Post removed",
  "message.sent": "Email sent",
  "message.failed": "Email failed",
  "message.skipped": "Email skipped",
  "message.deferred": "Email put off until later",
  "message.unknown": "Not known whether the email went out",
  "message.requeued": "Email queued again",
  "message.dismissed": "Problem dismissed",
  "message.delivered": "Email delivered",
  "message.opened": "Email opened",
  "message.clicked": "Link clicked",
  "message.bounced": "Email bounced",
  "message.complained": "Email marked as spam",
};

export const PUBLIC_TOPICS: string[] = Object.keys(SENTENCES).sort();

export function summaryOf({ topic }: Event): string {
  return topic in SENTENCES ? SENTENCES[topic as Topic] : "Event from the API";
}

/** The sentence or the name that came with an event, if one did. */
export function detailOf({ topic, data }: Event): string | null {
  const { reason, url, tag, sequence, mergedEmail, name } = data as Prisma.JsonObject;
  const detail = /^(message|list|sending|import)\./.test(topic)
    ? (reason ?? url)
    : (tag ?? sequence ?? mergedEmail ?? name);
  return typeof detail === "string" ? detail : null;
}
