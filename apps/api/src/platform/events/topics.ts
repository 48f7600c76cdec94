import type { Prisma } from "@dripline/db";

/** Integrators match on these names, so none is ever removed or changed. */
export type Topic =
  | "list.created"
  | "list.updated"
  | "list.deleted"
  | "list.paused"
  | "list.resumed"
  | "subscriber.created"
  | "subscriber.updated"
  | "subscriber.deleted"
  | "subscriber.restored"
  | "subscriber.merged"
  | "subscriber.erased"
  | "subscriber.tagged"
  | "subscriber.untagged"
  | "subscriber.requested"
  | "subscriber.confirmed"
  | "subscriber.subscribed"
  | "subscriber.unsubscribed"
  | "subscriber.replied"
  | "tag.deleted"
  | "field.deleted"
  | "segment.deleted"
  | "suppression.added"
  | "suppression.lifted"
  | "sequence.started"
  | "sequence.completed"
  | "sequence.goal_reached"
  | "sequence.ended_by_reply"
  | "sequence.paused"
  | "sequence.resumed"
  | "sequence.skipped"
  | "sequence.hurried"
  | "sequence.restarted"
  | "sequence.removed"
  | "broadcast.scheduled"
  | "broadcast.started"
  | "broadcast.paused"
  | "broadcast.resumed"
  | "broadcast.cancelled"
  | "broadcast.sent"
  | "tag.created"
  | "tag.updated"
  | "field.created"
  | "field.updated"
  | "segment.created"
  | "segment.updated"
  | "sequence.created"
  | "sequence.updated"
  | "sequence.deleted"
  | "follow_up.created"
  | "follow_up.updated"
  | "follow_up.deleted"
  | "broadcast.created"
  | "broadcast.updated"
  | "broadcast.unscheduled"
  | "broadcast.deleted"
  | "template.created"
  | "template.updated"
  | "template.deleted"
  | "import.started"
  | "import.completed"
  | "import.cancelled"
  | "import.failed"
  | "bulk_action.completed"
  | "sending.paused"
  | "sending.resumed"
  | "sending.held"
  | "sending.released"
  | "webhook.disabled"
  | "post.held"
  | "post.published"
  | "post.rejected"
  | "post.removed"
  | "message.sent"
  | "message.failed"
  | "message.skipped"
  | "message.deferred"
  | "message.unknown"
  | "message.requeued"
  | "message.dismissed"
  | "message.delivered"
  | "message.opened"
  | "message.clicked"
  | "message.bounced"
  | "message.complained";

/** These only reach reactions. They are never stored, so they may change. */
export type InternalTopic =
  /** One for each of the person's addresses, as `data.email`. `data.isCurrent` marks those that still mean them. */
  | "subscriber.erasing"
  /** Whatever belongs to `data.mergedId` must move to the subscriber. */
  | "subscriber.merging"
  /** The message's row has been emptied, because its recipient is being erased. */
  | "message.erased"
  /** The message, whose source is `data.source`, is locked and has passed its retention. */
  | "message.pruning"
  /** The tag, segment, list, field or sequence `data.id` is about to go. Whatever needs it refuses. */
  | "reference.deleting"
  /** Raised outside any transaction, so that a reaction may call the provider, and refuse. */
  | "suppression.lifting"
  /** An integrator's own event. What is stored is `custom.` and its name. */
  | "custom";

export interface NewEvent {
  workspaceId: string;
  listId?: string | null;
  subscriberId?: string | null;
  messageId?: string | null;
  data?: Prisma.JsonObject;
}
