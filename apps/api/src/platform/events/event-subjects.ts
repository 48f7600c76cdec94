import type { NewEvent } from "./topics.ts";

export function subscribersOf(events: NewEvent[]): string[] {
  return events.flatMap((event) => event.subscriberId ?? []);
}

export function messagesOf(events: NewEvent[]): string[] {
  return events.flatMap((event) => event.messageId ?? []);
}

/** From `subscriber.merging` or `subscriber.merged` events: who is kept, and who is merged in. */
export function mergesOf(events: NewEvent[]): { keptId: string; mergedId: string }[] {
  return events.flatMap(({ subscriberId, data }) =>
    subscriberId && typeof data?.mergedId === "string"
      ? { keptId: subscriberId, mergedId: data.mergedId }
      : [],
  );
}

export interface ErasedAddress {
  workspaceId: string;
  subscriberId: string;
  email: string;
  isCurrent: boolean;
}

/** From `subscriber.erasing` events. */
export function erasedAddressesOf(events: NewEvent[]): ErasedAddress[] {
  return events.flatMap(({ workspaceId, subscriberId, data }) =>
    subscriberId && typeof data?.email === "string" && data.email
      ? { workspaceId, subscriberId, email: data.email, isCurrent: data.isCurrent === true }
      : [],
  );
}
