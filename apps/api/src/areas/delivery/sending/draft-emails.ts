import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { Draft, SendingServices } from "../ledger/message-source.ts";
import type { ClaimedBatch } from "./claim-batch.ts";

const MAX_BLOCK_MS = 25;
const MAX_TURN_MS = 500;

/** The end of this process's queue of rendering turns. */
let lastTurn: Promise<unknown> = Promise.resolve();

/**
 * Renders a batch's emails, by message id. Large batches take turns: interleaved, all would finish
 * late together, and then all wait on the provider together with the CPU idle.
 */
export async function draftEmails(
  services: SendingServices,
  batch: ClaimedBatch,
): Promise<Map<string, Draft>> {
  const draft = await services.sources[batch.source].draft(services, batch);
  const drafts = new Map<string, Draft>();
  const waiting = batch.messages.toReversed();

  function draftSome(): void {
    const endAt = performance.now() + MAX_BLOCK_MS;
    for (let message = waiting.pop(); message; message = waiting.pop()) {
      drafts.set(message.id, draft(message));
      if (performance.now() > endAt) return;
    }
  }

  async function takeTurn(): Promise<void> {
    const endAt = performance.now() + MAX_TURN_MS;
    while (waiting.length > 0 && performance.now() < endAt) {
      // A slow template must not keep the lease from being renewed, nor urgent mail from its slot.
      await yieldToEventLoop();
      draftSome();
    }
  }

  // A small batch is finished here, and never waits for a turn.
  draftSome();
  while (waiting.length > 0) {
    const turn = lastTurn.then(takeTurn);
    lastTurn = turn.catch(() => undefined);
    await turn;
  }
  return drafts;
}
