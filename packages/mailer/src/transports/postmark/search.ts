import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { SentMessage } from "../transport.ts";
import { callApi } from "./call-api.ts";
import type { Connection } from "./connection.ts";

const PAGE_SIZE = 500;
/** Postmark pages no further. */
const MAX_RESULTS = 10_000;

const pageShape = z.object({
  TotalCount: z.union([z.number(), z.string().regex(/^\d+$/).transform(Number)]),
  Messages: z.array(
    z.object({
      MessageID: z.string().min(1),
      ReceivedAt: z.string().pipe(z.coerce.date()),
      Metadata: z.record(z.string(), z.unknown()),
      Recipients: z.array(z.string()).catch([]),
      Subject: z.string().catch(""),
    }),
  ),
});

/** Without a stream, Postmark searches only "outbound". */
type Filter = { messagestream: string } & Record<string, string>;

/**
 * Dripline's mail that matches, oldest first; null if there is more than Postmark will list. A
 * message missing from the answer may be sent again, so a partial answer is an error.
 */
export async function search(
  connection: Connection,
  purpose: string,
  filter: Filter,
  { triesPerPage = 1 } = {},
): Promise<SentMessage[] | null> {
  const readPage = (offset: number, tries = 1): Promise<z.infer<typeof pageShape>> =>
    callApi(connection, purpose, pageShape, (client) =>
      client.getOutboundMessages({ ...filter, count: PAGE_SIZE, offset }),
    ).catch(async (error: unknown) => {
      if (tries === triesPerPage) throw error;
      await sleep(50 * 2 ** tries);
      return readPage(offset, tries + 1);
    });

  const found = new Map<string, SentMessage>();
  for (let offset = 0; ; offset += PAGE_SIZE) {
    const { TotalCount, Messages } = await readPage(offset);
    if (TotalCount > MAX_RESULTS) return null;
    if (Messages.length < Math.min(PAGE_SIZE, TotalCount - offset)) throw partialAnswer(purpose);
    for (const { MessageID, ReceivedAt, Metadata, Recipients, Subject } of Messages) {
      if (typeof Metadata.message_id !== "string") continue;
      found.set(MessageID, {
        messageId: Metadata.message_id,
        providerId: MessageID,
        acceptedAt: ReceivedAt,
        recipient: Recipients[0] ?? "",
        subject: Subject,
        metadata: Metadata,
      });
    }
    if (offset + PAGE_SIZE >= TotalCount) return [...found.values()].reverse();
  }
}

export function partialAnswer(purpose: string): Error {
  return new Error(`Could not ${purpose}. Postmark listed only part of what it found.`);
}
