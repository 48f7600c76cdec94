import { setTimeout as sleep } from "node:timers/promises";
import type { Services } from "../../platform/services.ts";
import { inTransaction } from "../../platform/work.ts";
import { recordHits, type Hit } from "./record-hits.ts";

const LONGEST_WAIT_MS = 500;
const MOST_WAITING = 5000;

/**
 * Hits that arrive during one write share the next, so a burst takes one connection. A reader waits
 * only briefly for theirs: with the database away, hits are lost and links still lead on.
 */
export function createHitQueue(services: Services): (hit: Hit) => Promise<void> {
  let waiting: Hit[] = [];
  let written = Promise.resolve();

  async function write(): Promise<void> {
    const hits = waiting;
    waiting = [];
    try {
      await inTransaction(services, (work) => recordHits(work, hits));
    } catch (err) {
      services.log.warn({ err, count: hits.length }, "Could not record opens and clicks");
    }
  }

  return (hit) => {
    if (waiting.length >= MOST_WAITING) return Promise.resolve();
    if (waiting.push(hit) === 1) written = written.then(write);
    return Promise.race([written, sleep(LONGEST_WAIT_MS, undefined, { ref: false })]);
  };
}
