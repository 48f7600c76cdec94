import pLimit from "p-limit";
import { Tinypool } from "tinypool";
import { RateLimited } from "../../../../platform/http/rate-limit.ts";

export interface QueueLimits {
  maxWaiting: number;
  maxWaitSeconds: number;
  idleSeconds: number;
}

const RETRY_SECONDS = 5;

/** Runs `file`'s default export on one thread, which starts when needed and ends when idle. */
export function threadQueue<Task, Result>(
  file: URL,
  { maxWaiting, maxWaitSeconds, idleSeconds }: QueueLimits,
): (task: Task) => Promise<Result> {
  const pool = new Tinypool({
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: idleSeconds * 1000,
    // A thread's stack is 4 MB by default, and would pass nesting that a worker cannot send.
    resourceLimits: { stackSizeMb: 1.1 },
  });
  // The pool's own queue is left waiting when its thread dies, so it gets one task at a time.
  const inTurn = pLimit(1);
  let open = 0;
  let failCurrent: (error: unknown) => void = () => undefined;
  pool.on("error", (error) => failCurrent(error));

  return async (task) => {
    if (open > maxWaiting) throw busy();
    const deadline = performance.now() + maxWaitSeconds * 1000;
    open++;
    try {
      return await inTurn(() => {
        if (performance.now() > deadline) throw busy();
        return new Promise<Result>((resolve, reject) => {
          failCurrent = reject;
          pool.run(task, { filename: file.href }).then(resolve, reject);
        });
      });
    } finally {
      open--;
    }
  };
}

function busy(): RateLimited {
  const message = "Dripline is busy rendering other emails. Try again in a few seconds.";
  return new RateLimited(message, RETRY_SECONDS);
}
