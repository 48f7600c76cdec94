import { z } from "zod";
import { formatNamedAddress, singleLine } from "../addresses/named-address.ts";

const text = z.string().catch("");
const person = z.object({ Email: z.string(), Name: text });
const list = <Item>(item: z.ZodType<Item>) => z.array(item).catch([]);

// Postmark's other webhooks name their type.
const eventShape = z.object({ RecordType: z.string().refine((type) => type !== "Inbound") });

const payloadShape = z.object({
  OriginalRecipient: text,
  RawEmail: text,
  From: text,
  FromFull: person.nullable().catch(null),
  To: text,
  ToFull: list(person),
  CcFull: list(person),
  ReplyTo: text,
  Subject: text,
  Date: text,
  TextBody: text,
  HtmlBody: text,
  Headers: list(z.object({ Name: text, Value: text })),
  Attachments: list(
    z.object({ Name: text, ContentType: text, ContentID: text, Content: text, Data: text }),
  ),
});
type Payload = z.infer<typeof payloadShape>;

interface PostmarkInbound {
  raw: Buffer;
  deliveredTo: string | null;
  isRebuilt: boolean;
}

/** The mail in a call to the inbound webhook, or null if the call is about something else. */
export function parsePostmarkInbound(body: unknown): PostmarkInbound | null {
  if (eventShape.safeParse(body).success) return null;
  const { data } = payloadShape.safeParse(body);
  if (!data || !(data.RawEmail || data.FromFull || data.From || data.OriginalRecipient))
    return null;
  // JSON carries characters, so 8-bit text in another charset is no longer the bytes that it names.
  const isIntact =
    /^\p{ASCII}*$/u.test(data.RawEmail.slice(0, 1_000_000)) ||
    !/charset=(?!"?(?:utf-?8|us-ascii))/i.test(data.RawEmail);
  const isRebuilt = !data.RawEmail || !isIntact;
  return {
    raw: Buffer.from(isRebuilt ? rebuild(data) : data.RawEmail),
    deliveredTo: data.OriginalRecipient || null,
    isRebuilt,
  };
}

const OWN_HEADER = /^(?:content-.*|mime-version|from|to|cc|reply-to|subject|date)$/i;

function rebuild(data: Payload): string {
  const people = (each: z.infer<typeof person>[]): string =>
    each.map(({ Email, Name }) => formatNamedAddress({ address: Email, name: Name })).join(", ");
  const headers = [
    ...data.Headers.filter(({ Name }) => /^[!-9;-~]+$/.test(Name) && !OWN_HEADER.test(Name)),
    { Name: "From", Value: data.FromFull ? people([data.FromFull]) : data.From },
    { Name: "To", Value: people(data.ToFull) || data.To },
    { Name: "Cc", Value: people(data.CcFull) },
    { Name: "Reply-To", Value: data.ReplyTo },
    { Name: "Date", Value: data.Date },
    { Name: "Subject", Value: `=?utf-8?B?${base64(data.Subject)}?=` },
    { Name: "MIME-Version", Value: "1.0" },
  ];
  const bodies = Object.entries({ plain: data.TextBody, html: data.HtmlBody })
    .filter(([, body]) => body)
    .map(([type, body]) => part([`Content-Type: text/${type}; charset=utf-8`], base64(body)));
  return [
    ...headers
      .filter(({ Value }) => Value)
      .map(({ Name, Value }) => `${Name}: ${singleLine(Value)}`),
    multipart("mixed", [multipart("alternative", bodies), ...data.Attachments.map(attachment)]),
  ].join("\r\n");
}

function attachment(file: Payload["Attachments"][number]): string {
  const id = file.ContentID.replace(/^cid:|[\s<>]/g, "");
  const type = /^(?!multipart)[\w.+-]+\/[\w.+-]+/i.exec(file.ContentType)?.[0];
  const name = Buffer.from(file.Name).toString("hex").replace(/../g, "%$&");
  return part(
    [
      `Content-Type: ${type ?? "application/octet-stream"}`,
      `Content-Disposition: attachment; filename*=utf-8''${name}`,
      ...(id ? [`Content-ID: <${id}>`] : []),
    ],
    Buffer.from(file.Content || file.Data, "base64").toString("base64"),
  );
}

function part(headers: string[], content: string): string {
  const lines = content.replace(/.{76}/g, "$&\r\n");
  return [...headers, "Content-Transfer-Encoding: base64", "", lines].join("\r\n");
}

/** Every body is in base64, which cannot hold a boundary. */
function multipart(type: string, parts: string[]): string {
  const boundary = `=_${type}`;
  const body = parts.map((each) => `--${boundary}\r\n${each}\r\n`).join("");
  return `Content-Type: multipart/${type}; boundary="${boundary}"\r\n\r\n${body}--${boundary}--\r\n`;
}

function base64(content: string): string {
  return Buffer.from(content).toString("base64");
}
