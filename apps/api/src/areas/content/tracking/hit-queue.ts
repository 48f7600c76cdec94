import { setTimeout as sleep } from "node:timers/promises";
import { batchWrites } from "../../../platform/database/batch-writes.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import type { Services } from "../../../platform/services.ts";
import { recordHits, type Hit } from "./record-hits.ts";

const MAX_WAIT_MS = 500;
const MAX_WAITING = 5000;

/**
 * A reader waits only briefly for the write: while the database is down, hits are lost but links
 * still redirect.
 */
export function createHitQueue(services: Services): (hit: Hit) => Promise<void> {
  let waiting = 0;
  const write = batchWrites<Hit>(async (hits) => {
    waiting = 0;
    try {
      await inTransaction(services, (work) => recordHits(work, hits));
    } catch (err) {
      services.log.warn({ err, count: hits.length }, "Could not record opens and clicks");
    }
  });

  return (hit) => {
    if (++waiting > MAX_WAITING) return Promise.resolve();
    return Promise.race([write(hit), sleep(MAX_WAIT_MS, undefined, { ref: false })]);
  };
}
