import { setTimeout as sleep } from "node:timers/promises";

const POLL_MS = 100;
const MAX_STALL_MS = 60_000;

/** Waits for a count to reach its goal, and fails if it stops growing. */
export async function waitUntil(
  goal: number,
  what: string,
  read: () => Promise<number>,
): Promise<void> {
  let last = { count: -1, at: 0 };
  for (let count = await read(); count < goal; count = await read()) {
    if (count > last.count) last = { count, at: Date.now() };
    if (Date.now() - last.at > MAX_STALL_MS)
      throw new Error(`Stuck at ${count} of ${goal} ${what}.`);
    await sleep(POLL_MS);
  }
}
