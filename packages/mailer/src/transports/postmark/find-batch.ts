import type { BatchIdentity, FoundMessage } from "../transport.ts";
import type { Connection } from "./connection.ts";
import { partialAnswer, search } from "./search.ts";

const PURPOSE = "search Postmark for the batch";

export async function findBatch(
  connection: Connection,
  batch: BatchIdentity,
): Promise<FoundMessage[]> {
  const found = await search(connection, PURPOSE, {
    messagestream: connection.streams[batch.stream],
    metadata_batch_id: batch.id,
  });
  if (!found) throw partialAnswer(PURPOSE);
  // Postmark does not promise that its match is exact.
  return found
    .filter(({ metadata }) => metadata.batch_id === batch.id)
    .map(({ messageId, providerId, acceptedAt }) => ({ messageId, providerId, acceptedAt }));
}
