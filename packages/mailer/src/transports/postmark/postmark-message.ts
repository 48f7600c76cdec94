/// <reference lib="es2024.string" />
import { Models, type Message } from "postmark";
import { formatNamedAddress, singleLine } from "../../addresses/named-address.ts";
import { positionsOfUrl } from "../../addresses/whole-url.ts";
import { listHeaders, listId } from "../list-headers.ts";
import type { Attachment, OutgoingEmail, SharedHtml } from "../transport.ts";
import type { UnsubscribeMode } from "./unsubscribe-mode.ts";

const PLACEHOLDER = "{{{ pm:unsubscribe }}}";
const MAX_BODY_BYTES = 5_000_000;
const MAX_MESSAGE_BYTES = 10_000_000;
const MAX_SUBJECT_LENGTH = 2000;

interface Envelope {
  batchId: string;
  streamId: string;
  mode: UnsubscribeMode;
}

type CheckedHtml = SharedHtml & { bytes: number };
type CheckedPiece = string | CheckedHtml;

export type PostmarkMessage = Omit<Message, "HtmlBody"> & { html?: CheckedPiece[] };

/** The email as Postmark's API takes it, with exactly one way to unsubscribe. */
export function toPostmarkMessage(email: OutgoingEmail, envelope: Envelope): PostmarkMessage {
  const managedList = envelope.mode === "POSTMARK" ? email.list : undefined;
  const headers: Record<string, string> = managedList
    ? { "List-Id": listId(managedList) }
    : listHeaders(email);
  Object.assign(headers, email.headers);
  // Postmark otherwise puts its own id in the place of ours.
  if (headers["Message-ID"]) headers["X-PM-KeepID"] = "true";
  const body = (content: string): string => {
    const safe = safeText(content);
    return managedList ? withPlaceholder(safe, managedList.unsubscribeUrl) : safe;
  };

  return {
    From: formatNamedAddress(email.from),
    To: formatNamedAddress(email.to),
    Cc: email.cc?.map(singleLine).join(",") || undefined,
    Bcc: email.bcc?.map(singleLine).join(",") || undefined,
    Attachments: email.attachments?.length
      ? email.attachments.map(toPostmarkAttachment)
      : undefined,
    ReplyTo: email.replyTo ? singleLine(email.replyTo) : undefined,
    Subject: escapePlaceholder(singleLine(email.subject)),
    html:
      email.html === null
        ? undefined
        : (email.htmlPieces ?? [email.html]).map((piece) =>
            typeof piece === "string" ? body(piece) : checked(piece),
          ),
    TextBody: body(email.text),
    Headers: Object.entries(headers).map(([Name, value]) => ({ Name, Value: singleLine(value) })),
    Metadata: { ...email.metadata, message_id: email.messageId, batch_id: envelope.batchId },
    MessageStream: envelope.streamId,
    // A server-wide setting would otherwise send confirmation links through Postmark's redirect.
    TrackLinks: Models.LinkTrackingOptions.None,
  };
}

const checkedPieces = new WeakMap<SharedHtml, CheckedHtml>();

function checked(piece: SharedHtml): CheckedHtml {
  let known = checkedPieces.get(piece);
  if (!known) {
    known = { text: safeText(piece.text), bytes: Buffer.byteLength(piece.text) };
    checkedPieces.set(piece, known);
  }
  return known;
}

// A batch shares its attachments, so each is encoded once.
const encoded = new WeakMap<Buffer, string>();

function toPostmarkAttachment({
  name,
  contentType,
  content,
  contentId,
}: Attachment): Models.Attachment {
  const Content = encoded.get(content) ?? content.toString("base64");
  encoded.set(content, Content);
  return {
    Name: singleLine(name),
    ContentType: singleLine(contentType),
    Content,
    ContentID: contentId ? `cid:${contentId}` : null,
  };
}

/** Roughly its size in a request. */
export function bytesOf({ html = [], TextBody = "", Attachments = [] }: PostmarkMessage): number {
  const attached = Attachments.reduce((sum, { Content }) => sum + Content.length, 0);
  return bytesIn(html) + bytesIn([TextBody]) + attached;
}

function bytesIn(body: CheckedPiece[]): number {
  return body.reduce(
    (sum, piece) => sum + (typeof piece === "string" ? Buffer.byteLength(piece) : piece.bytes),
    0,
  );
}

/** Postmark reports these with the code it uses for a bad sender, which would hold others' mail. */
export function messageProblem(message: PostmarkMessage): string | null {
  const { Subject, html = [], TextBody = "", Attachments } = message;
  if (Attachments && bytesOf(message) > MAX_MESSAGE_BYTES) {
    return "With its attachments, the email is larger than the 10 MB that Postmark takes.";
  }
  const isBlank = (piece: CheckedPiece): boolean => typeof piece === "string" && !/\S/.test(piece);
  if (isBlank(TextBody) && html.every(isBlank)) return "The email has no content.";
  if (Subject.length > MAX_SUBJECT_LENGTH) {
    return "The subject is longer than the 2,000 characters that Postmark takes.";
  }
  return Math.max(bytesIn(html), bytesIn([TextBody])) > MAX_BODY_BYTES
    ? "The body is larger than the 5 MB that Postmark takes."
    : null;
}

/** `truncate` can cut an emoji in half, and the half could make the whole request unreadable. */
function safeText(content: string): string {
  return escapePlaceholder(content.toWellFormed());
}

/** An invisible word joiner keeps a subscriber's text from acting as the placeholder. */
function escapePlaceholder(content: string): string {
  return content.includes("{{")
    ? content.replace(/(pm)(\s*:\s*unsubscribe)/gi, "$1\u2060$2")
    : content;
}

function withPlaceholder(content: string, url: string): string {
  let result = "";
  let copied = 0;
  for (const position of positionsOfUrl(content, url)) {
    const end = position + url.length;
    // Outside an href the placeholder becomes a link of its own, which cannot be a link's label.
    const isLabel = content.startsWith("</a>", end);
    result += content.slice(copied, position) + (isLabel ? "Unsubscribe" : PLACEHOLDER);
    copied = end;
  }
  return result + content.slice(copied);
}
