import { bytesOf, type PostmarkMessage } from "./postmark-message.ts";

const MAX_MESSAGES = 500;
/** Postmark takes 50 MB. The margin covers JSON's escapes; a 413 splits whatever still exceeds it. */
const MAX_BYTES = 32_000_000;
const FIELD_BYTES = 2000;

/** Groups messages, in order, into requests that fit Postmark's limits of count and size. */
export function splitIntoRequests<Item extends { message: PostmarkMessage }>(
  items: Item[],
): Item[][] {
  const requests: Item[][] = [];
  let current: Item[] = [];
  let bytes = 0;
  for (const item of items) {
    const size = bytesOf(item.message) + FIELD_BYTES;
    if (current.length === 0 || current.length === MAX_MESSAGES || bytes + size > MAX_BYTES) {
      current = [];
      bytes = 0;
      requests.push(current);
    }
    current.push(item);
    bytes += size;
  }
  return requests;
}
