const REMOVED = "[removed]";

const PAGE = "(?:unsubscribe|preferences|confirm|verify|next|break)";
/** Mail filters that put a link inside one of their own write its slash in these ways. */
const SLASH = String.raw`(?:/|%(?:25)*2[Ff]|[-*]2F|_|&#x2[Ff];|&#47;)`;
/** A token of one id has 38 characters. Its capitals tell it from the title of a page. */
const LINK = new RegExp(String.raw`(${PAGE}${SLASH})(?=[\w-]{0,37}[A-Z])[\w-]{38,}`, "g");
/** The web version's token is the same for every reader. */
const BARE_TOKEN = /(?<![\w-]|web\/)[\w-]{59,}/g;
/** It never starts inside a backslash escape, so a line of JSON stays JSON. */
const ENCODED = /(?<!\\)[\w%+/-]{38,}/g;
const MAX_ENCODINGS = 3;

/**
 * A reader's link acts for whoever holds it. This takes the tokens out of text that others may
 * see, also where they are percent-encoded, in base64, or cut from their address.
 */
export function withoutReaderLinks(text: string): string {
  return text
    .replace(LINK, `$1${REMOVED}`)
    .replace(ENCODED, (run) => (hidesToken(run, MAX_ENCODINGS) ? REMOVED : run));
}

function hidesToken(run: string, encodings: number): boolean {
  const text = run.replace(/%(?:25)*([0-9a-f]{2})/gi, (_escape, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  if (text.search(LINK) >= 0 || text.match(BARE_TOKEN)?.some(startsWithTwoIds)) return true;
  if (encodings === 0) return false;
  // Base64 may start anywhere in a run, and repeats every four characters.
  return (text.match(ENCODED) ?? []).some((piece) =>
    [0, 1, 2, 3].some((start) =>
      hidesToken(Buffer.from(piece.slice(start), "base64").toString("latin1"), encodings - 1),
    ),
  );
}

/** By the version and variant bits of a UUID (RFC 9562). */
function startsWithTwoIds(token: string): boolean {
  return /^(?:.{12}[47].{3}[89ab].{15}){2}/.test(Buffer.from(token, "base64url").toString("hex"));
}
