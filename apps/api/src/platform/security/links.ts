import type { Config } from "../config/config.ts";
import { readIds, signIds } from "./signatures.ts";

/**
 * The subscriber and list that a link in list mail acts for. It still works once its message is
 * pruned.
 */
export interface Reader {
  subscriberId: string;
  listId: string;
  /** The message that held the link, which only reports use. Links in older mail have none. */
  messageId?: string;
}

type ReaderPage = "unsubscribe" | "preferences";

export function readerLink(config: Config, page: ReaderPage, reader: Reader): string {
  const { subscriberId, listId, messageId } = reader;
  const token = signIds(config.secret, page, [subscriberId, listId].concat(messageId ?? []));
  return `${config.publicUrl}/${page}/${token}`;
}

export function readerOf(config: Config, page: ReaderPage, token: string): Reader | null {
  const [subscriberId, listId, messageId] = readIds(config.secret, page, token);
  return subscriberId && listId ? { subscriberId, listId, messageId } : null;
}

export function confirmLink(config: Config, requestId: string): string {
  return `${config.publicUrl}/confirm/${signIds(config.secret, "confirm", [requestId])}`;
}

export function confirmRequestOf(config: Config, token: string): string | null {
  return readIds(config.secret, "confirm", token)[0] ?? null;
}
