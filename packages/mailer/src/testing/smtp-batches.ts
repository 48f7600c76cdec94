import { randomUUID } from "node:crypto";
import type { OutgoingBatch, OutgoingEmail, SendResult } from "../transports/transport.ts";

/** One small email to each address. */
export function batchTo(addresses: string[], changes: Partial<OutgoingEmail> = {}): OutgoingBatch {
  const content = { from: { address: "news@example.com" }, subject: "Hi", html: null, text: "Hi" };
  return {
    id: randomUUID(),
    stream: "BROADCAST",
    emails: addresses.map((address) => ({
      ...content,
      messageId: randomUUID(),
      to: { address },
      ...changes,
    })),
  };
}

export function outcomesOf(results: SendResult[]): string[] {
  return results.map(({ outcome }) => outcome);
}
