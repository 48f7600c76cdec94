import type { BatchIdentity, FoundMessage, Stream, Transport } from "../transport.ts";
import { createApi, type PostmarkApi } from "./api.ts";
import { connect, type PostmarkOptions } from "./connection.ts";
import { findBatch } from "./find-batch.ts";
import { findSent } from "./find-sent.ts";
import { sendBatch } from "./send-batch.ts";
import { createModeReader } from "./unsubscribe-mode.ts";

export interface PostmarkTransport extends Transport {
  readonly name: "postmark";
  /** Postmark's ids for the two streams, as its webhooks name them. */
  readonly streams: Record<Stream, string>;
  readonly api: PostmarkApi;
  findBatch(batch: BatchIdentity): Promise<FoundMessage[]>;
}

/** Throws if an option cannot work. It makes no call until it is used. */
export function createPostmarkTransport(options: PostmarkOptions): PostmarkTransport {
  const connection = connect(options);
  const readMode = createModeReader(connection);
  return {
    name: "postmark",
    streams: connection.streams,
    api: createApi(connection),
    send: (batch) => sendBatch(connection, readMode, batch),
    findBatch: (batch) => findBatch(connection, batch),
    findSent: (from, to) => findSent(connection, from, to),
  };
}
