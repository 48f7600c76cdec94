import { z } from "zod";
import { inTransaction } from "../../../platform/database/work.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { claimDispatches, type Claim } from "../consumers/claim-dispatches.ts";
import { getConsumer, type ConsumerKey } from "../consumers/consumers.ts";
import { dueConsumers } from "../consumers/due-consumers.ts";
import { waitUntil } from "../events/shared-wait.ts";
import type { Listener } from "../events/stream-events.ts";

const pullShape = z.object({
  limit: z.int().min(1).max(250).nullish(),
  // Below the minute after which proxies commonly give up.
  waitSeconds: z.int().min(0).max(50).nullish(),
});

/** Gives events as soon as there are any, or none when the wait is over. It holds no connection meanwhile. */
export async function pullEvents(
  services: Services,
  key: ConsumerKey,
  input: unknown,
  { signal, checkAccess }: Listener,
): Promise<Claim[]> {
  const { limit, waitSeconds } = parseInput(pullShape, input);
  const deadline = performance.now() + (waitSeconds ?? 0) * 1000;
  const { id } = await getConsumer(services.db, key);
  const isReady = async (): Promise<boolean> =>
    (await dueConsumers(services, "GROUP", id)).length > 0;

  while (!signal.aborted) {
    const { claims, more } = await inTransaction(services, (work) =>
      claimDispatches(work, id, limit ?? 10),
    );
    if (claims.length > 0) return claims;
    const seconds = (deadline - performance.now()) / 1000;
    if (!more && !(await waitUntil({ key: id, isReady, seconds, signal }))) break;
    await checkAccess();
  }
  return [];
}
