import { z } from "zod";
import type { SendResult } from "../transport.ts";
import { resultOfFailure } from "./error-codes.ts";

const itemShape = z
  .object({
    ErrorCode: z.number().nullish(),
    Message: z.string().catch(""),
    MessageID: z.string().nullish(),
  })
  .nullable()
  .catch(null);

type Item = z.infer<typeof itemShape>;

const UNREADABLE: SendResult = {
  outcome: "unknown",
  reason: "Postmark's reply did not say what became of this message.",
};

/** Reads the 200 of a batch. Failed items name no recipient, so only their position matches them. */
export function resultsOfBatchReply(body: unknown, count: number): SendResult[] {
  if (!Array.isArray(body) || body.length !== count) {
    return new Array<SendResult>(count).fill(UNREADABLE);
  }
  const items = body.map((item) => itemShape.parse(item));
  const lastAccepted = items.findLastIndex((item) => acceptedId(item) !== null);
  return items.map((item, index) => {
    const providerId = acceptedId(item);
    if (providerId !== null) return { outcome: "accepted", providerId };
    if (!item?.ErrorCode) return UNREADABLE;
    return resultOfFailure(
      { kind: "error", status: 200, code: item.ErrorCode, message: item.Message },
      index < lastAccepted,
    );
  });
}

/** Mail that Postmark accepts but delays comes back with no `ErrorCode` at all. */
function acceptedId(item: Item): string | null {
  return item?.MessageID && !item.ErrorCode ? item.MessageID : null;
}
