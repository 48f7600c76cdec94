import { randomUUID } from "node:crypto";
import type { Fault } from "./faults.ts";
import { refusal, success } from "./server-state.ts";
import type { Answer, PostmarkMessage, ServerState } from "./server-state.ts";
import { addressIn, messageShape, validateMessage } from "./validate-message.ts";

interface ItemResult {
  ErrorCode?: number;
  Message: string;
  To?: string;
  SubmittedAt?: string;
  MessageID?: string;
}

const PLACEHOLDER = /(href=["'])?\{\{\{\s*pm:unsubscribe\s*\}\}\}/g;

export function sendMany(state: ServerState, body: unknown, fault: Fault): Answer {
  if (!Array.isArray(body)) return refusal(402, "Received invalid JSON input.");
  if (body.length > 500) return refusal(410, "You may only send up to 500 messages in a batch.");
  return success(body.map((item, index) => acceptMessage(state, item, index, fault)));
}

export function sendOne(state: ServerState, body: unknown, fault: Fault): Answer {
  const result = acceptMessage(state, body, 0, fault);
  return result.ErrorCode ? refusal(result.ErrorCode, result.Message) : success(result);
}

function acceptMessage(state: ServerState, item: unknown, index: number, fault: Fault): ItemResult {
  const message = messageShape.safeParse(item).data;
  if (!message) return { ErrorCode: 403, Message: "Invalid request field(s)." };
  const error = fault.items?.(message, index) ?? validateMessage(state, message);
  if (error) return { ErrorCode: error.errorCode, Message: error.message ?? "Scripted error." };

  const MessageID = randomUUID();
  const receivedAt = state.now();
  const kept =
    state.options.keepBodies === false
      ? { ...message, HtmlBody: undefined, TextBody: undefined }
      : message;
  const isManaged = state.streams.get(message.MessageStream)?.handling === "Postmark";
  state.accepted.push({
    ...withUnsubscribeLink(kept, `https://unsubscribe.postmark.test/${MessageID}`, isManaged),
    MessageID,
    receivedAt,
    recipient: addressIn(message.To) ?? "",
  });

  const receipt = { To: message.To, SubmittedAt: receivedAt.toISOString(), MessageID };
  return fault.withoutErrorCode
    ? { ...receipt, Message: "Message accepted, but delivery may be delayed." }
    : { ...receipt, ErrorCode: 0, Message: "OK" };
}

/**
 * Fills the placeholder on any stream. On a stream it manages, Postmark also appends a link to a
 * body without one, and adds its headers. The sender's own are kept, so that a double shows.
 */
function withUnsubscribeLink(
  message: PostmarkMessage,
  url: string,
  isManaged: boolean,
): PostmarkMessage {
  const fill = (body: string | undefined, link: string): string | undefined => {
    if (!body) return body;
    const filled = body.replace(PLACEHOLDER, (_, href?: string) => (href ? href + url : link));
    return isManaged && filled === body ? `${body}\n${link}` : filled;
  };
  const added = [
    { Name: "List-Unsubscribe", Value: `<${url}>` },
    { Name: "List-Unsubscribe-Post", Value: "List-Unsubscribe=One-Click" },
  ];
  return {
    ...message,
    HtmlBody: fill(message.HtmlBody, `<a href="${url}">Unsubscribe</a>`),
    TextBody: fill(message.TextBody, url),
    Headers: isManaged ? [...message.Headers, ...added] : message.Headers,
  };
}
