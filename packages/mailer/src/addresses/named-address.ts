import type { NamedAddress } from "../transports/transport.ts";

/** Postmark's limit for From, in UTF-16 code units. */
const MAX_NAMED_ADDRESS_LENGTH = 255;
const BREAKS_AND_CONTROLS = /[\p{Cc}\u2028\u2029]/u;
/** Gmail refuses mail whose sender's name imitates its "verified" badge. */
const CHECK_MARKS = /[\u2611\u2705\u2713\u2714\u237b\u{1f5f8}\u{1f5f9}\u{10102}]/u;

/** Text that cannot end its header and start another. */
export function singleLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029 ]+/gu, " ").trim();
}

/** `"Name" <address>`. A name that would make the whole too long is shortened. */
export function formatNamedAddress(namedAddress: NamedAddress): string {
  const address = singleLine(namedAddress.address);
  const room = MAX_NAMED_ADDRESS_LENGTH - `"" <${address}>`.length;
  let name = "";
  for (const character of singleLine(namedAddress.name ?? "")) {
    const escaped = character === '"' || character === "\\" ? `\\${character}` : character;
    if (name.length + escaped.length > room) break;
    name += escaped;
  }
  return name === "" ? address : `"${name}" <${address}>`;
}

/** Why this cannot be a sender's name, or null if it can. */
export function senderNameProblem(name: string): string | null {
  if (BREAKS_AND_CONTROLS.test(name)) {
    return "The sender's name must be one line, without tabs or control characters.";
  }
  if (CHECK_MARKS.test(name)) {
    return "The sender's name cannot contain a check mark. Mail providers take it for a forged badge.";
  }
  return null;
}
