import { buffer } from "node:stream/consumers";
import DKIM from "nodemailer/lib/dkim";
import MailComposer from "nodemailer/lib/mail-composer";
import { singleLine } from "../../addresses/named-address.ts";
import { listHeaders } from "../list-headers.ts";
import type { DkimKey, NamedAddress, OutgoingEmail } from "../transport.ts";

// RFC 8058 makes one-click unsubscribing depend on a signature over both of its headers.
const SIGNED_HEADERS = [
  "From:Reply-To:To:Cc:Subject:Date:Message-ID:In-Reply-To:References",
  "MIME-Version:Content-Type:Content-Transfer-Encoding",
  "List-Id:List-Post:List-Unsubscribe:List-Unsubscribe-Post",
].join(":");

export const domainOf = (address: string): string =>
  address.slice(address.lastIndexOf("@") + 1).toLowerCase();

/** The email as it goes over the wire, and its Message-ID. Bcc addresses appear nowhere in it. */
export async function composeMessage(
  email: OutgoingEmail,
  key: DkimKey | undefined,
): Promise<{ raw: Buffer; id: string }> {
  const domainName = domainOf(email.from.address);
  const message = new MailComposer({
    from: namedAddress(email.from),
    to: namedAddress(email.to),
    cc: email.cc?.map((address) => namedAddress({ address })),
    replyTo: email.replyTo ? namedAddress({ address: email.replyTo }) : undefined,
    subject: singleLine(email.subject),
    text: withCrlf(email.text),
    html: email.html === null ? undefined : withCrlf(email.html),
    attachments: email.attachments?.map(({ name, contentType, content, contentId }) => ({
      filename: singleLine(name),
      contentType: singleLine(contentType),
      content,
      cid: contentId ?? undefined,
    })),
    disableFileAccess: true,
    disableUrlAccess: true,
  }).compile();

  message.setHeader("Message-ID", `<${email.messageId}@${domainName}>`);
  for (const [name, text] of Object.entries({ ...listHeaders(email), ...email.headers })) {
    const value = singleLine(text);
    // Some readers miss a link in a header that is folded.
    const prepared = /^List-/i.test(name) && /^[ -~]{1,900}$/.test(value);
    message.setHeader(name, prepared ? { prepared, value } : value);
  }

  const id = message.messageId();
  const raw = await message.build();
  if (!key) return { raw, id };
  const { selector: keySelector, privateKey } = key;
  const signer = new DKIM({
    domainName,
    keySelector,
    privateKey,
    headerFieldNames: SIGNED_HEADERS,
  });
  return { raw: await buffer(signer.sign(raw)), id };
}

function namedAddress({ address, name }: NamedAddress): { address: string; name: string } {
  return { address: singleLine(address), name: singleLine(name ?? "") };
}

/** A server that corrects a stray carriage return would break the signature. */
function withCrlf(text: string): string {
  return text.replace(/\r\n?|\n/g, "\r\n");
}
