import { z } from "zod";
import type { BatchIdentity, FoundMessage } from "../transport.ts";
import { callApi } from "./call-api.ts";
import type { Connection } from "./connection.ts";

const PAGE_SIZE = 500;
/** Postmark pages no further. */
const MAX_RESULTS = 10_000;
const PURPOSE = "search Postmark for the batch";

const pageShape = z.object({
  TotalCount: z.union([z.number(), z.string().regex(/^\d+$/).transform(Number)]),
  Messages: z.array(
    z.object({
      MessageID: z.string().min(1),
      ReceivedAt: z.string().pipe(z.coerce.date()),
      Metadata: z.record(z.string(), z.unknown()),
    }),
  ),
});

/** A message missing from the answer may be sent again, so a partial answer is an error. */
export async function findBatch(
  connection: Connection,
  batch: BatchIdentity,
): Promise<FoundMessage[]> {
  const found = new Map<string, FoundMessage>();
  for (let offset = 0; ; offset += PAGE_SIZE) {
    const filter = {
      count: PAGE_SIZE,
      offset,
      // Without a stream, Postmark searches only "outbound".
      messagestream: connection.streams[batch.stream],
      metadata_batch_id: batch.id,
    };
    const page = await callApi(connection, PURPOSE, pageShape, (client) =>
      client.getOutboundMessages(filter),
    );
    const expected = Math.min(PAGE_SIZE, page.TotalCount - offset);
    if (page.TotalCount > MAX_RESULTS || page.Messages.length < expected) {
      throw new Error(`Could not ${PURPOSE}. Postmark listed only part of what it found.`);
    }
    for (const { MessageID, ReceivedAt, Metadata } of page.Messages) {
      // Postmark does not promise that its match is exact.
      const messageId = Metadata.message_id;
      if (Metadata.batch_id !== batch.id || typeof messageId !== "string") continue;
      found.set(messageId, { messageId, providerId: MessageID, acceptedAt: ReceivedAt });
    }
    if (offset + PAGE_SIZE >= page.TotalCount) return [...found.values()];
  }
}
