import { withFields, type OutgoingEmail } from "@dripline/mailer";
import {
  allSecrets,
  sameSecret,
  sign,
  type Secrets,
} from "../../../platform/security/signatures.ts";

// A token is a message's id and 9 bytes of signature, as 40 digits in base 32. It has no capitals,
// since servers fold the case of addresses. It lives on in sent mail: the format must never change.
const DIGITS = 40;
const SIGNATURE_DIGITS = 18;
const TOKEN = "[0-9a-v]{40}";
const UNSUBSCRIBE = "u";

export const TOKEN_HEADER = "X-Dripline-Token";
/** What RFC 5321's 64 octets leave for the inbound address's own part before the @. */
export const MAX_INBOX_LOCAL_PART = 64 - "+".length - UNSUBSCRIBE.length - DIGITS;

export function messageToken({ secret }: Pick<Secrets, "secret">, messageId: string): string {
  const id = messageId.replaceAll("-", "");
  const signature = sign(secret, "message", id).toString("hex", 0, SIGNATURE_DIGITS / 2);
  return BigInt(`0x${id}${signature}`).toString(32).padStart(DIGITS, "0");
}

/** The message that a token stands for, or null if we did not sign it. */
function messageOf(config: Secrets, written: string): string | null {
  const token = written.toLowerCase();
  const number = [...token].reduce((sum, digit) => sum * 32n + BigInt(parseInt(digit, 32)), 0n);
  const id = (number >> BigInt(SIGNATURE_DIGITS * 4))
    .toString(16)
    .padStart(32, "0")
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  const isOurs = allSecrets(config).some((secret) =>
    sameSecret(token, messageToken({ secret }, id)),
  );
  return isOurs ? id : null;
}

const ANYWHERE = new RegExp(`(?<![0-9a-z])${TOKEN}(?![0-9a-z])`, "gi");
const MAX_CANDIDATES = 200;

/** The messages whose tokens appear anywhere in a text, in order. */
export function messagesNamedIn(config: Secrets, text: string): string[] {
  const candidates = [...new Set(text.match(ANYWHERE))].slice(0, MAX_CANDIDATES);
  return candidates.flatMap((token) => messageOf(config, token) ?? []);
}

const UNSUBSCRIBE_ADDRESS = new RegExp(`\\+${UNSUBSCRIBE}(${TOKEN})@`, "i");

/** The message whose `List-Unsubscribe` header had this address. */
export function messageToUnsubscribeFrom(config: Secrets, address: string): string | null {
  const token = UNSUBSCRIBE_ADDRESS.exec(address)?.[1];
  return token ? messageOf(config, token) : null;
}

/**
 * Adds a token, so that bounces and replies identify the email. A source's own `Message-ID` is
 * kept.
 */
export function withToken(
  config: Secrets,
  email: OutgoingEmail,
  inboundAddress?: string | null,
): OutgoingEmail {
  const token = messageToken(config, email.messageId);
  const domain = email.from.address.slice(email.from.address.lastIndexOf("@") + 1);
  const headers = { "Message-ID": `<${token}@${domain}>`, ...email.headers, [TOKEN_HEADER]: token };
  if (!inboundAddress) return withFields(email, { headers });

  const tagged = (tag: string): string => inboundAddress.replace("@", `+${tag}@`);
  const unsubscribeMailto = `mailto:${tagged(UNSUBSCRIBE + token)}?subject=unsubscribe`;
  const list = email.list && withFields(email.list, { unsubscribeMailto });
  return withFields(email, { headers, list, returnPath: tagged(token) });
}
