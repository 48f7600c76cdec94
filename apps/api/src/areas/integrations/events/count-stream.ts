import { refusal } from "../../../platform/input/input-error.ts";
import type { Actor } from "../../../platform/security/permissions.ts";

export const MAX_STREAMS = 100;

// Counted in memory, since it is this process's sockets that a stream uses up.
const openStreams = new Map<string | null, number>();

/** Counts a stream against its key or person until `ended` fires, and refuses one too many. */
export function countStream({ apiKeyId, userId }: Actor, ended: AbortSignal): void {
  if (ended.aborted) return;
  const caller = apiKeyId ?? userId;
  const open = (): number => openStreams.get(caller) ?? 0;
  if (open() >= MAX_STREAMS) {
    const message = `One key or person can have ${MAX_STREAMS} event streams open. Close one first.`;
    throw refusal("RATE_LIMITED", null, message);
  }
  openStreams.set(caller, open() + 1);
  ended.addEventListener("abort", () => {
    if (open() > 1) openStreams.set(caller, open() - 1);
    else openStreams.delete(caller);
  });
}
