import type { Priority } from "@dripline/db";
import { z } from "zod";

export const storedTurns = z.object({
  /** How many batches in a row went to a higher priority while this one waited. */
  passedOver: z.record(z.string(), z.number()).default({}),
  /** The workspaces and queues that have had a batch, least recent first. */
  served: z.array(z.string()).default([]),
});

export type Turns = z.infer<typeof storedTurns>;

interface Candidate {
  workspaceId: string;
  queueId: string;
  priority: Priority;
}

const HIGHEST_FIRST: Priority[] = ["URGENT", "NORMAL", "LOW"];

/** After being passed over this many times, a priority gets one batch. */
export const MAX_PASSED_OVER: Record<Priority, number> = { URGENT: Infinity, NORMAL: 4, LOW: 8 };

/**
 * Picks the queue for the next batch: by priority, then round-robin over workspaces, then over
 * their queues.
 */
export function pickNextQueue<Queue extends Candidate>(
  turns: Turns,
  queues: Queue[],
): { queue: Queue; turns: Turns } | null {
  const waiting = HIGHEST_FIRST.filter((each) => queues.some((queue) => queue.priority === each));
  const passedOver = (priority: Priority): number => turns.passedOver[priority] ?? 0;
  const priority = waiting.find((each) => passedOver(each) >= MAX_PASSED_OVER[each]) ?? waiting[0];

  const lastServed = new Map(turns.served.map((key, index) => [key, index]));
  const order = (key: string): number => lastServed.get(key) ?? -1;
  const [queue] = queues
    .filter((each) => each.priority === priority)
    .sort(
      (a, b) =>
        order(workspaceKey(a)) - order(workspaceKey(b)) || order(queueKey(a)) - order(queueKey(b)),
    );
  if (!queue) return null;

  const justServed = [workspaceKey(queue), queueKey(queue)];
  const stillWaiting = new Set(queues.flatMap((each) => [workspaceKey(each), queueKey(each)]));
  const earlier = turns.served.filter((key) => stillWaiting.has(key) && !justServed.includes(key));
  return {
    queue,
    turns: {
      served: [...earlier, ...justServed],
      passedOver: Object.fromEntries(
        waiting.map((each) => [each, each === priority ? 0 : passedOver(each) + 1]),
      ),
    },
  };
}

const workspaceKey = (queue: Candidate): string =>
  `${queue.priority} workspace ${queue.workspaceId}`;
const queueKey = (queue: Candidate): string => `${queue.priority} queue ${queue.queueId}`;
