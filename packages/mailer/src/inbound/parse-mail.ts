/// <reference lib="es2024.string" />
import { convert } from "html-to-text";
import PostalMime, { addressParser, type Address, type Email } from "postal-mime";
import { normaliseAddress } from "../addresses/normalise-address.ts";
import type { NamedAddress } from "../transports/transport.ts";
import type { IncomingMail } from "./incoming-mail.ts";
import { rareCharsetWorkaround } from "./rare-charsets.ts";

export const MAIL_LIMITS = {
  bytes: 25 * 1024 * 1024,
  headerBytes: 512 * 1024,
  parts: 500,
  depth: 20,
};

export const TOO_LARGE = "It is larger than 25 MB.";

type ParsedMail = { ok: true; mail: IncomingMail } | { ok: false; reason: string };

const LIMIT_MESSAGES: Record<string, string> = {
  EMAXNESTINGDEPTH: `Its parts are nested more than ${MAIL_LIMITS.depth} deep.`,
  EMAXPARTCOUNT: `It has more than ${MAIL_LIMITS.parts} parts.`,
  EMAXHEADERSIZE: "Its headers are larger than 512 KB.",
};

const ENVELOPE_HEADERS = ["delivered-to", "x-original-to", "envelope-to", "x-envelope-to"];
const KNOWN_HEADER = /^(?:from|to|subject|date|received|message-id|return-path|content-type)$/;

/** Reads any bytes as a mail, or says in a sentence why they cannot be read. It never throws. */
export async function parseMail(raw: Buffer): Promise<ParsedMail> {
  if (raw.length > MAIL_LIMITS.bytes) return { ok: false, reason: TOO_LARGE };
  try {
    const bytes = withoutPreamble(raw);
    let email = await read(bytes);
    if (!email.headers.some(({ key }) => KNOWN_HEADER.test(key))) {
      return { ok: false, reason: "It is not an email: it has none of the usual headers." };
    }
    const workaround = rareCharsetWorkaround(bytes);
    if (workaround) {
      const { text, html } = await read(workaround.relabelled);
      email = {
        ...email,
        text: text && workaround.decode(text),
        html: html && workaround.decode(html),
      };
    }
    if (isEmptyMultipart(email)) {
      const { text } = await read(
        Buffer.concat([Buffer.from("Content-Type: text/plain\n"), bytes]),
      );
      email = { ...email, text };
    }
    return { ok: true, mail: toIncomingMail(email) };
  } catch (error) {
    const { code = "" } = error as { code?: string };
    return { ok: false, reason: LIMIT_MESSAGES[code] ?? "Its MIME structure is broken." };
  }
}

function read(bytes: Buffer): Promise<Email> {
  return PostalMime.parse(bytes, {
    forceRfc822Attachments: true,
    maxNestingDepth: MAIL_LIMITS.depth,
    maxPartCount: MAIL_LIMITS.parts,
    maxHeadersSize: MAIL_LIMITS.headerBytes,
  });
}

/** A pipe or an mbox file puts a `From ` line first, and an editor may add a byte-order mark. */
function withoutPreamble(raw: Buffer): Buffer {
  const preamble = /^(?:\xef\xbb\xbf)?[\r\n]*(?:From [^:\n][^\n]*\n)?/;
  return raw.subarray(preamble.exec(raw.toString("latin1", 0, 1000))?.[0].length);
}

/** A multipart mail whose boundary never appears still has text in it. */
function isEmptyMultipart({ text, html, attachments, headers }: Email): boolean {
  const isMultipart = headers.some(
    ({ key, value }) => key === "content-type" && /^multipart/i.test(value),
  );
  return isMultipart && !text && !html && attachments.length === 0;
}

function toIncomingMail(email: Email): IncomingMail {
  const headers = email.headers.map(({ key, value }) => ({
    name: clean(key),
    value: clean(value),
  }));
  const date = new Date(email.date ?? NaN);
  const html = email.html ? clean(email.html) : null;
  return {
    headers,
    from: namedAddresses(email.from && [email.from])[0] ?? null,
    replyTo: namedAddresses(email.replyTo),
    to: namedAddresses(email.to),
    cc: namedAddresses(email.cc),
    deliveredTo: headers
      .filter(({ name }) => ENVELOPE_HEADERS.includes(name))
      .flatMap(({ value }) => namedAddresses(addressParser(value)).map(({ address }) => address)),
    subject: oneLine(email.subject ?? ""),
    messageId: idsIn(email.messageId)[0] ?? null,
    inReplyTo: idsIn(email.inReplyTo)[0] ?? null,
    references: idsIn(email.references),
    date: Number.isNaN(date.getTime()) ? null : date,
    text: clean(email.text?.trim() ? email.text : textOf(html ?? "")),
    html,
    attachments: email.attachments.map(({ filename, mimeType, contentId, content }) => ({
      name: oneLine(filename ?? "") || "attachment",
      contentType: /^[\w.+-]+\/[\w.+-]+$/.test(mimeType) ? mimeType : "application/octet-stream",
      contentId: idsIn(contentId)[0] ?? null,
      content: Buffer.from(content as ArrayBuffer),
    })),
  };
}

function namedAddresses(addresses: Address[] = []): NamedAddress[] {
  return addresses
    .flatMap((each) => each.group ?? each)
    .flatMap(({ address, name }) => {
      if (!address) return [];
      const normal = normaliseAddress(address);
      return {
        address: normal.ok ? normal.address : oneLine(address).toLowerCase().slice(0, 254),
        name: oneLine(name) || null,
      };
    });
}

function idsIn(value = ""): string[] {
  const ids = value.match(/(?<=<)[^\s<>]{1,900}(?=>)/g) ?? value.match(/^[^\s<>]{1,900}$/) ?? [];
  return ids.map(clean);
}

const MAX_HTML_LENGTH = 200_000;

function textOf(html: string): string {
  return convert(html.slice(0, MAX_HTML_LENGTH), {
    wordwrap: false,
    limits: { maxDepth: 100 },
    selectors: [
      { selector: "img", format: "skip" },
      { selector: "a", options: { hideLinkHrefIfSameAsText: true } },
    ],
  });
}

function clean(text: string): string {
  return text.toWellFormed().replaceAll("\0", "");
}

function oneLine(text: string): string {
  return clean(text)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}
