import { setTimeout as sleep } from "node:timers/promises";

const FIRST_PAUSE_MS = 100;
const MAX_PAUSE_MS = 1000;

export interface Wait {
  /** Everyone in this process who waits under one key shares one `isReady`. */
  key: string;
  isReady: () => Promise<boolean>;
  seconds: number;
  signal: AbortSignal;
}

const waiting = new Map<string, Set<(isReady: boolean) => void>>();

/**
 * Resolves to true once there is something to read, or to false when the time is up. Readers poll
 * because a notification would cost every writer, whether anyone listens or not.
 */
export function waitUntil({ key, isReady, seconds, signal }: Wait): Promise<boolean> {
  if (signal.aborted || seconds <= 0) return Promise.resolve(false);
  const waiters = waiting.get(key) ?? new Set();
  return new Promise((resolve) => {
    const giveUp = (): void => finish(false);
    const timer = setTimeout(giveUp, seconds * 1000);
    function finish(result: boolean): void {
      clearTimeout(timer);
      signal.removeEventListener("abort", giveUp);
      waiters.delete(finish);
      resolve(result);
    }
    signal.addEventListener("abort", giveUp);
    waiters.add(finish);
    if (waiting.has(key)) return;
    waiting.set(key, waiters);
    void poll(key, isReady);
  });
}

async function poll(key: string, isReady: Wait["isReady"]): Promise<void> {
  const waiters = waiting.get(key);
  for (let pause = FIRST_PAUSE_MS; waiters?.size; pause = Math.min(pause * 2, MAX_PAUSE_MS)) {
    await sleep(pause, null, { ref: false });
    // After a failure each waiter reads for itself, and so gets the error where it can report it.
    if (waiters.size > 0 && (await isReady().catch(() => true)))
      waiters.forEach((finish) => finish(true));
  }
  waiting.delete(key);
}
