import type { Message } from "postmark";
import type { Provider } from "./stage/provider.ts";

/** As many as a worker has by default. */
const CALLS_AT_ONCE = 4;
const CEILING_BATCHES = 80;

/**
 * Messages a second when 500 that a worker has rendered are posted through the SDK, over and over.
 */
export async function measureCeiling(provider: Provider): Promise<number> {
  const { sample } = await provider.ask({ sample: true, reset: { latencyMs: 0 } });
  let started = 0;
  async function keepPosting(): Promise<void> {
    while (started++ < CEILING_BATCHES) await provider.client.sendEmailBatch(sample as Message[]);
  }

  const startedAt = Date.now();
  await Promise.all(Array.from({ length: CALLS_AT_ONCE }, keepPosting));
  const { accepted, lastAt } = (await provider.ask({})).tally;
  if (accepted !== CEILING_BATCHES * sample.length) throw new Error("The stand-in refused some.");
  return accepted / ((lastAt - startedAt) / 1000);
}
