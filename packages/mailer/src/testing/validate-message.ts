import { z } from "zod";
import type { ItemFault } from "./faults.ts";
import type { PostmarkMessage, ServerState } from "./server-state.ts";

const MAX_BODY_BYTES = 5 * 1024 * 1024;
const ADDRESS = /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z0-9-]+(\.[a-z0-9-]+)+$/i;
const NAMED = /^(?:"(?:[^"\\\r\n]|\\.)*"|[^",;<>@\r\n]*) *<([^<>]*)>$/;

export const messageShape: z.ZodType<PostmarkMessage> = z.strictObject({
  From: z.string().default(""),
  To: z.string().default(""),
  Cc: z.string().optional(),
  Bcc: z.string().optional(),
  Attachments: z
    .array(
      z.strictObject({
        Name: z.string(),
        Content: z.base64(),
        ContentType: z.string(),
        ContentID: z.string().nullish(),
      }),
    )
    .optional(),
  ReplyTo: z.string().optional(),
  Subject: z.string().default(""),
  HtmlBody: z.string().optional(),
  TextBody: z.string().optional(),
  Tag: z.string().optional(),
  TrackOpens: z.boolean().optional(),
  TrackLinks: z.enum(["None", "HtmlAndText", "HtmlOnly", "TextOnly"]).optional(),
  Headers: z.array(z.object({ Name: z.string(), Value: z.string() })).default([]),
  Metadata: z.record(z.string(), z.coerce.string()).default({}),
  MessageStream: z.string().default("outbound"),
});

/** The address in `Name <address>`, or null. The stand-in takes one recipient per message. */
export function addressIn(namedAddress: string): string | null {
  const address = NAMED.exec(namedAddress)?.[1] ?? namedAddress;
  return ADDRESS.test(address) ? address.toLowerCase() : null;
}

/** The error Postmark would give this message, or null. */
export function validateMessage(state: ServerState, message: PostmarkMessage): ItemFault | null {
  const invalid = invalidField(message);
  if (invalid) return { errorCode: 300, message: invalid };

  const stream = state.streams.get(message.MessageStream);
  if (!stream) return { errorCode: 1235, message: "The stream provided does not exist." };
  if (stream.type === "Inbound") return { errorCode: 1236, message: "This stream cannot send." };

  const from = addressIn(message.From) ?? "";
  const isKnown = (sender: string): boolean => from === sender || from.endsWith(`@${sender}`);
  if (state.options.senders?.some(isKnown) === false) {
    return {
      errorCode: 400,
      message: `The 'From' address you supplied (${from}) is not a Sender Signature on your account.`,
    };
  }

  const to = addressIn(message.To) ?? "";
  if (!stream.suppressions.has(to)) return null;
  return {
    errorCode: 406,
    message: `You tried to send to recipient(s) that have been marked as inactive. Found inactive addresses: ${to}.`,
  };
}

function invalidField(message: PostmarkMessage): string | null {
  const { From, To, ReplyTo, HtmlBody = "", TextBody = "" } = message;
  if (From.length > 255 || !addressIn(From)) return `Invalid 'From' address: '${From}'.`;
  if (!addressIn(To)) return `Error parsing 'To': Illegal email address '${To}'.`;
  for (const field of ["Cc", "Bcc"] as const) {
    const copies = message[field]?.split(",") ?? [];
    if (!copies.every(addressIn)) return `Error parsing '${field}': Illegal email address.`;
  }
  if (ReplyTo && !addressIn(ReplyTo)) return `Invalid 'Reply-To' address: '${ReplyTo}'.`;
  if (message.Subject.length > 2000) return "The subject is over 2000 characters.";
  if ((message.Tag ?? "").length > 1000) return "The tag is over 1000 characters.";
  if (!HtmlBody && !TextBody) return "Provide either email TextBody or HtmlBody or both.";
  if ([HtmlBody, TextBody].some((body) => Buffer.byteLength(body) > MAX_BODY_BYTES)) {
    return "A body is over 5 MB.";
  }
  if (message.Headers.some(({ Name, Value }) => /[\r\n]/.test(Name + Value))) {
    return "A header holds a line break.";
  }
  const metadata = Object.entries(message.Metadata);
  const distinctKeys = new Set(metadata.map(([key]) => key.toLowerCase())).size;
  const isTooLong = metadata.some(([key, value]) => key.length > 20 || value.length > 80);
  const isValid = metadata.length <= 10 && distinctKeys === metadata.length && !isTooLong;
  return isValid ? null : "Invalid metadata content.";
}
