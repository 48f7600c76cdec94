import { withoutReaderLinks } from "@dripline/mailer";
import type { Secrets } from "../../../../platform/security/signatures.ts";
import { messagesNamedIn } from "../../../delivery/index.ts";

const LINK_REMOVED = "[link removed]";
export const PREFERENCES_LABEL = "Your preferences";
/** The labels of a post's footer links, which survive a mail filter's rewriting of their URLs. */
export const FOOTER_LABEL = new RegExp(`^\\s*(?:Unsubscribe|${PREFERENCES_LABEL})\\s*$`);

// Quoting may wrap a link anywhere, and puts its marks at the start of the new line.
const WRAP = String.raw`(?:[ =]?(?:\r?\n|<br />\n?)(?:[> \t]|&gt;){0,40})?`;
const wrappable = (word: string): string => [...word].join(WRAP) + WRAP;
const PAGE = ["unsubscribe", "preferences", "next", "break", "confirm", "verify"]
  .map(wrappable)
  .join("|");
// Filters that put a link inside one of their own write its slash in these ways.
const SLASH = ["/", "%2F", "%252F", "_"].map(wrappable).join("|");
/** Four signed ids, three or two. */
const TOKEN = [102, 80, 59]
  .map((length) => String.raw`[\w-](?:${WRAP}[\w-]){${length - 1}}`)
  .join("|");
const READER_LINK = new RegExp(`(?:${PAGE})(?:${SLASH})(?:${TOKEN})`, "gi");

const ADDRESS = new RegExp(String.raw`https?://[^\s"<>]*`, "gi");
const POSTMARK_LINK = /subscriptions\.pstmrk\.it/i;
const LABELLED_LINK = new RegExp(
  String.raw`\b(Unsubscribe|${PREFERENCES_LABEL})(:?[\s>]{0,40}<?)https?://[^\s"<>]+`,
  "g",
);
/** With a "u" before it, a message's token is its address for unsubscribing. */
const MESSAGE_TOKEN = /(?<![0-9a-z])u?([0-9a-v]{40})(?![0-9a-z])/gi;
/** Stored text never holds this. */
const CUT = "\0";

/**
 * A link in list mail acts for whoever holds it, and replies quote it. This takes out every
 * reader's, not only the author's, from text or from sanitised HTML.
 */
export function withoutPersonalLinks(config: Secrets, text: string): string {
  const cut = text
    .replace(READER_LINK, CUT)
    .replace(LABELLED_LINK, `$1$2${CUT}`)
    .replace(ADDRESS, (url) => (url.includes(CUT) || POSTMARK_LINK.test(url) ? CUT : url))
    .replace(MESSAGE_TOKEN, (whole, token: string) =>
      messagesNamedIn(config, token).length > 0 ? CUT : whole,
    )
    .replaceAll(CUT, LINK_REMOVED);
  // What is left is encoded, as inside a tracked link.
  return withoutReaderLinks(cut);
}

/** An attached list mail may have an encoded body, but its headers still identify it. */
export function holdsPersonalLink(config: Secrets, content: Buffer): boolean {
  const text = content.toString("latin1");
  return (
    text.search(READER_LINK) >= 0 ||
    POSTMARK_LINK.test(text) ||
    messagesNamedIn(config, text).length > 0
  );
}
