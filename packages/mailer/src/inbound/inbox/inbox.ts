import type { LookupFunction } from "node:net";

export interface InboxLogin {
  protocol: "IMAP" | "POP3";
  /** With `STARTTLS`, a server that will not upgrade never gets the password. */
  security: "TLS" | "STARTTLS" | "NONE";
  host: string;
  port: number;
  username: string;
  password: string;
  lookup?: LookupFunction;
  /** Authorities to trust in the place of the system's. */
  ca?: string;
  /** Cuts the connection, whatever it is doing. */
  signal: AbortSignal;
}

export interface ListedMail {
  /** The same in every session. */
  id: string;
  /** The IMAP UID, or the POP3 message number in this session. */
  number: number;
  size: number;
}

/** A signed-in IMAP or POP3 session. */
export interface OpenInbox {
  /** Oldest first, and at most `MAX_LISTED`. */
  list(): Promise<ListedMail[]>;
  /** Gives no more than `maxBytes`. */
  read(mail: ListedMail, maxBytes: number): Promise<Buffer>;
  readHeaders(mail: ListedMail): Promise<Buffer>;
  remove(mail: ListedMail): Promise<void>;
  /** Removals may not take effect until this succeeds. */
  close(): Promise<void>;
}

export const MAX_LISTED = 5000;
export const TIMEOUT_MS = 30_000;

/** The message is a sentence for whoever set up the inbox. */
export class InboxError extends Error {
  override name = "InboxError";
}

export const SIGN_IN_REFUSED = "The server refused the user name or the password.";
export const NO_STARTTLS = "The server does not offer STARTTLS, so the password was not sent.";
export const NOT_REMOVED = "The server would not remove mail that has been collected.";
