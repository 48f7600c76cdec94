import type { Event } from "@dripline/db";
import type { Topic } from "../../platform/topics.ts";

const SENTENCES: Record<Topic, string> = {
  "list.created": "List created",
  "list.updated": "List changed",
  "list.deleted": "List deleted",
  "list.paused": "List paused",
  "list.resumed": "List resumed",
  "subscriber.created": "Added",
  "subscriber.updated": "Details changed",
  "subscriber.deleted": "Deleted",
  "subscriber.requested": "Signed up, and was asked to confirm",
  "subscriber.confirmed": "Confirmed",
  "subscriber.subscribed": "Subscribed",
  "subscriber.unsubscribed": "Unsubscribed",
  "suppression.added": "Address suppressed",
  "suppression.lifted": "Suppression lifted",
  "sequence.started": "Started a sequence",
  "sequence.completed": "Finished a sequence",
  "message.sent": "Email sent",
  "message.failed": "Email failed",
  "message.skipped": "Email skipped",
  "message.deferred": "Email put off until later",
  "message.unknown": "Not known whether the email went out",
  "message.requeued": "Email queued again",
  "message.dismissed": "Problem dismissed",
  "message.delivered": "Email delivered",
  "message.bounced": "Email bounced",
  "message.complained": "Email marked as spam",
};

export function summaryOf({ topic }: Event): string {
  return topic in SENTENCES ? SENTENCES[topic as Topic] : topic;
}

/** The sentence that came with a message's or a list's event, if one did. */
export function detailOf({ topic, data }: Event): string | null {
  const reason = typeof data === "object" && data !== null && "reason" in data ? data.reason : null;
  return /^(message|list)\./.test(topic) && typeof reason === "string" ? reason : null;
}
