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
  | "subscriber.erasing"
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
  // An integrator's own event. It is stored as `custom.` and its name.
  | "custom"
  | "broadcast.scheduled"
  | "broadcast.started"
  | "broadcast.paused"
  | "broadcast.resumed"
  | "broadcast.cancelled"
  | "broadcast.sent"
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

export interface NewEvent {
  workspaceId: string;
  listId?: string | null;
  subscriberId?: string | null;
  messageId?: string | null;
  data?: Prisma.JsonObject;
}
