import { z } from "zod";
import { parseInput } from "../../../platform/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { inTransaction } from "../../../platform/work.ts";
import { waitUntil } from "../../history/shared-wait.ts";
import type { Listener } from "../../history/stream-events.ts";
import { claimDeliveries, type Claim } from "../claim-deliveries.ts";
import { getConsumer, type ConsumerKey } from "../consumers.ts";
import { dueConsumers } from "../due-consumers.ts";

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
      claimDeliveries(work, id, limit ?? 10),
    );
    if (claims.length > 0) return claims;
    const seconds = (deadline - performance.now()) / 1000;
    if (!more && !(await waitUntil({ key: id, isReady, seconds, signal }))) break;
    await checkAccess();
  }
  return [];
}
