import type { Database } from "@dripline/db";
import { cursorOf } from "./position.ts";
import { withAddresses, type AddressedEvent } from "./public-event.ts";
import { hasUnread, readEvents, type Reader } from "./read-events.ts";
import { waitUntil } from "./shared-wait.ts";

const BATCH_SIZE = 100;
const IDLE_CHECK_SECONDS = 15;

export interface Listener {
  signal: AbortSignal;
  /** Throws once the listener may read no longer. */
  checkAccess: () => Promise<void>;
}

/** Each listener reads the table at its own pace, so a slow one fills no buffer and holds nobody up. */
export async function* streamEvents(
  db: Database,
  from: Reader,
  { signal, checkAccess }: Listener,
): AsyncGenerator<AddressedEvent> {
  let reader = from;
  while (!signal.aborted) {
    const { events, next, more } = await readEvents(db, reader, BATCH_SIZE);
    // After the read, so that nothing recorded since a revocation gets out.
    await checkAccess();
    yield* await withAddresses(db, events);
    reader = { ...reader, ...next };
    if (more) continue;
    const key = `${reader.workspaceId} ${cursorOf(reader)}`;
    const caughtUp = reader;
    await waitUntil({
      key,
      isReady: () => hasUnread(db, caughtUp),
      seconds: IDLE_CHECK_SECONDS,
      signal,
    });
  }
}
