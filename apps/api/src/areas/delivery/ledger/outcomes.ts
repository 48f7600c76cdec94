import type { MessageStatus } from "@dripline/db";
import { addSeconds, HOUR } from "../../../platform/clock.ts";
import type { Topic } from "../../../platform/events/topics.ts";

/** One step in a message's life. */
export interface Outcome {
  id: string;
  status: Exclude<MessageStatus, "SENDING">;
  /** Null for steps too frequent and too minor for the message's history. */
  topic: Topic | null;
  /** Whether nothing more will happen without the operator. */
  final: boolean;
  reason?: string;
  dueAt?: Date;
  attempts?: number;
  providerId?: string | null;
  sentAt?: Date;
  subject?: string;
}

export const MAX_ATTEMPTS = 10;

export function sent(id: string, providerId: string | null, sentAt: Date): Outcome {
  return { id, status: "SENT", topic: "message.sent", final: true, providerId, sentAt };
}

export function failed(id: string, reason: string): Outcome {
  return { id, status: "FAILED", topic: "message.failed", final: true, reason };
}

export function skipped(id: string, reason: string): Outcome {
  return { id, status: "SKIPPED", topic: "message.skipped", final: true, reason };
}

/** Back in the queue, without using up an attempt. */
export function waiting(id: string, reason: string, dueAt: Date): Outcome {
  return { id, status: "QUEUED", topic: "message.deferred", final: false, reason, dueAt };
}

export function unknown(id: string, reason: string, { final }: { final: boolean }): Outcome {
  return { id, status: "UNKNOWN", topic: "message.unknown", final, reason };
}

/** For a message that certainly did not go. Its tries span about five hours. */
export function tryAgain(
  message: { id: string; attempts: number },
  reason: string,
  now: Date,
): Outcome {
  const attempts = message.attempts + 1;
  if (attempts >= MAX_ATTEMPTS) {
    return { ...failed(message.id, `Gave up after ${attempts} tries. ${reason}`), attempts };
  }
  return {
    ...waiting(message.id, reason, addSeconds(now, backOffSeconds(attempts, jitter(now)))),
    attempts,
  };
}

function backOffSeconds(attempts: number, chance: number): number {
  return Math.min(5 * 3 ** (attempts - 1), 2 * HOUR) * (0.75 + chance / 2);
}

// Derived from the time, so that a batch is retried as a batch and not as 500 single calls.
function jitter(now: Date): number {
  return ((now.getTime() * 7) % 101) / 101;
}
