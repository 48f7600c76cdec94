import type { Config } from "../config/config.ts";
import { NO_ID } from "../database/ids.ts";
import { readIds, signIds } from "./signatures.ts";

/**
 * The subscriber and list that a link in list mail acts for. It still works once its message is
 * pruned.
 */
export interface Reader {
  subscriberId: string;
  listId: string;
  /** The message that held the link. Links in older mail have none. */
  messageId?: string | undefined;
  /** Where it was mailed to. Links in older mail do not say. */
  addressKey?: string | undefined;
}

type ReaderPage = "unsubscribe" | "preferences";

export function readerLink(config: Config, page: ReaderPage, reader: Reader): string {
  const { subscriberId, listId, messageId, addressKey } = reader;
  const ids = addressKey
    ? [subscriberId, listId, messageId ?? NO_ID, addressKey]
    : [subscriberId, listId].concat(messageId ?? []);
  return `${config.publicUrl}/${page}/${signIds(config.secret, page, ids)}`;
}

export function readerOf(config: Config, page: ReaderPage, token: string): Reader | null {
  const [subscriberId, listId, messageId, addressKey] = readIds(config, page, token);
  if (!subscriberId || !listId) return null;
  return {
    subscriberId,
    listId,
    messageId: messageId === NO_ID ? undefined : messageId,
    addressKey,
  };
}

/** A link by which the owner of an address agrees to something that anyone could have asked for. */
export interface RequestLink {
  requestId: string;
  /** Where it was mailed to. Links in older mail do not say. */
  addressKey?: string | undefined;
}

type RequestPage = "confirm" | "verify";

export function requestLink(config: Config, page: RequestPage, link: RequestLink): string {
  const ids = [link.requestId].concat(link.addressKey ?? []);
  return `${config.publicUrl}/${page}/${signIds(config.secret, page, ids)}`;
}

export function requestOf(config: Config, page: RequestPage, token: string): RequestLink | null {
  const [requestId, addressKey] = readIds(config, page, token);
  return requestId ? { requestId, addressKey } : null;
}
