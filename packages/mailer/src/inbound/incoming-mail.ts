import type { Attachment, NamedAddress } from "../transports/transport.ts";

/** A mail that has been read. Its text is decoded, and safe to store; none of it is to be trusted. */
export interface IncomingMail {
  /** In order, unfolded but not decoded, with names in lower case. */
  headers: { name: string; value: string }[];
  /** Addresses are normalised where they can be, and otherwise in lower case. */
  from: NamedAddress | null;
  replyTo: NamedAddress[];
  to: NamedAddress[];
  cc: NamedAddress[];
  /** The envelope recipients that receiving servers noted in the headers. */
  deliveredTo: string[];
  subject: string;
  /** Ids have no angle brackets. */
  messageId: string | null;
  inReplyTo: string | null;
  /** Oldest first. */
  references: string[];
  date: Date | null;
  /** Made from the HTML when the mail has no text of its own. */
  text: string;
  /** As it came: sanitise it before showing it. */
  html: string | null;
  /** Enclosed mail and the parts of a report are among these. */
  attachments: Attachment[];
}

/** The first header of a lower-case name. */
export function headerOf(mail: Pick<IncomingMail, "headers">, name: string): string | undefined {
  return mail.headers.find((header) => header.name === name)?.value;
}
