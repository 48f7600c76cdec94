import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "../../../platform/jobs/jobs.ts";
import type { Services } from "../../../platform/services.ts";
import { dueConsumers, selectDueConsumers } from "../consumers/due-consumers.ts";
import { dispatchRound, type Serially } from "./dispatch-round.ts";

const MAX_ENDPOINTS = 100;
const RUN_MS = 60_000;
const LOOK_AGAIN_MS = 500;

export function webhookJob(services: Services): Job {
  return {
    name: "webhooks.deliver",
    lane: "outbound",
    dueRows: (now) => selectDueConsumers("WEBHOOK", now),
    run: (stopping) => serveWebhooks(services, stopping),
  };
}

/**
 * Each endpoint goes at its own pace, and others join while it is busy, so a slow one keeps
 * nobody waiting. They share one database connection, which leaves the pool to the mail.
 */
async function serveWebhooks(services: Services, stopping?: AbortSignal): Promise<void> {
  const deadline = performance.now() + RUN_MS;
  const serving = new Map<string, Promise<void>>();
  const faults: unknown[] = [];
  const serially = oneAtATime();
  const isOver = (): boolean =>
    Boolean(stopping?.aborted) || faults.length > 0 || performance.now() > deadline;

  async function serve(id: string): Promise<void> {
    try {
      while (!isOver() && (await dispatchRound(services, id, serially)));
    } catch (error) {
      faults.push(error);
    } finally {
      serving.delete(id);
    }
  }

  try {
    while (!isOver()) {
      for (const id of await serially(() => dueConsumers(services, "WEBHOOK"))) {
        if (!isOver() && !serving.has(id) && serving.size < MAX_ENDPOINTS)
          serving.set(id, serve(id));
      }
      if (serving.size === 0) break;
      await Promise.race([...serving.values(), sleep(LOOK_AGAIN_MS, null, { ref: false })]);
    }
    // The next run starts now, and not when this one's slowest call has ended.
    if (performance.now() > deadline) await services.jobs.wake("webhooks.deliver");
  } finally {
    await Promise.all(serving.values());
  }
  if (faults.length > 0) throw faults[0];
}

function oneAtATime(): Serially {
  let last: Promise<unknown> = Promise.resolve();
  return (step) => {
    const result = last.then(step);
    last = result.catch(() => undefined);
    return result;
  };
}
