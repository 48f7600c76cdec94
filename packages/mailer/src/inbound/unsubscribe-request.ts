import type { IncomingMail } from "./incoming-mail.ts";
import { replyParts } from "./reply-text.ts";
import { COURTESIES, SIGN_OFFS } from "./wording/courtesies.ts";
import { LEAVING_HINTS, SHARED_TARGETS, UNSUBSCRIBING } from "./wording/leaving-hints.ts";
import { plainWords, words } from "./wording/plain-words.ts";
import { ENGLISH_FILLER, REQUEST_PHRASES } from "./wording/request-phrases.ts";
import { BUT, NEGATIONS, SMALL_TALK, THE_LESSON, THE_MAILING, WANTING } from "./wording/topics.ts";

/** In characters: a sentence or two. */
const SHORT = 160;

const POLITE = new RegExp(words(SIGN_OFFS, COURTESIES), "g");
const SIGN_OFF = new RegExp(`^${words(SIGN_OFFS)}$`);
const NAME =
  /^(?:(?:\p{Lu}[\p{Ll}\p{M}]*[.'-]? ?){1,4}|[\p{Lo}\p{M}]{2,5}(?: [\p{Lo}\p{M}]{2,6})?)$/u;
/** These mean it only when they are the whole message. */
const ONE_WORD_REQUEST = new RegExp(`^${words("stopp?|remove|unsub|leave|quit|baja|стоп|הסר")}$`);
const REQUESTS = Object.values(REQUEST_PHRASES).map(({ request, filler }) => ({
  request: new RegExp(words(request), "g"),
  filler: new RegExp(words(filler, ENGLISH_FILLER), "g"),
}));

const ABOUT_UNSUBSCRIBING = new RegExp(words(UNSUBSCRIBING));
const HINTS = Object.values(LEAVING_HINTS).map(({ reason, act, target }) => ({
  reason: new RegExp(words(reason)),
  act: new RegExp(words(act), "g"),
  target: new RegExp(words(target, SHARED_TARGETS)),
}));
/** How far an act may be from its target, in characters. */
const NEAR = 40;
const ABOUT_THE_MAILING = new RegExp(words(THE_MAILING));
const ABOUT_THE_LESSON = new RegExp(words(THE_LESSON));
const ORDINARY = new RegExp(`${words(SMALL_TALK, SIGN_OFFS)}|\\d`);
/** Greek's looks like a semicolon, and Thai has words instead. */
const QUESTION_MARK = /[?？؟¿\u037e]|;\s*$|ไหม|ですか|ますか|[吗嗎]/m;
const THANKS_BUT = new RegExp(`${words(SIGN_OFFS)}.{0,30}${words(BUT)}`);
const REFUSAL = [NEGATIONS, WANTING].map((each) => new RegExp(words(each)));
const PRAISE = /\b(?:cant|cannot|couldnt) (?:stop|get enough)\b/g;

/** The last link of our footer, as text or as a mail app writes out HTML. */
const FOOTER_LINK = /(?<=\n|[\]>] )Unsubscribe(?::\s*[<[(]?|\s*[<[(])http\S*|·\s{0,4}Unsubscribe\b/;
/** Also a variable for one, such as `unsubscribe_url`. */
const ADDRESS = /https?:\S+|\b\w{1,20}_url\b|(?<!\S)\S{1,64}@\S+/g;

/**
 * `CLEAR` only when the reply does nothing but ask to unsubscribe. "Don't unsubscribe me" and "how
 * do I unsubscribe?" have the same words in them, so anything more is `POSSIBLE`, for a person to
 * review. So is a mere hint, since a needless review costs less than a missed request.
 *
 * A discussion's posts are about anything, so in one a hint counts only if the post is short.
 */
export function unsubscribeRequest(
  mail: Pick<IncomingMail, "subject" | "text">,
  { isPost = false } = {},
): "CLEAR" | "POSSIBLE" | null {
  const { own, signature, markedQuote, unmarkedQuote } = replyParts(mail.text);
  const subject = mail.subject.slice(0, 1000);
  if (isRequest(withoutSignOff(own) || subject)) return "CLEAR";

  const written = own.split(FOOTER_LINK).join("\n");
  // People also write below a signature or a quote. Up to our footer, the words there are ours.
  const below = [signature, unmarkedQuote, FOOTER_LINK.test(markedQuote) ? markedQuote : ""]
    .map((part) => part.split(FOOTER_LINK).at(-1))
    .join("\n\n");
  // After "Re:" the subject is probably ours, or a whole thread's.
  const topic = subject.replace(/^(?:[\p{L}\p{M}]{1,8}(?:\[\d+\])? ?[:：] ?|\[[^\]]*\] ?)+/u, "");
  const isOwnSubject = !own || !/[:：]/.test(subject.slice(0, 12));

  const isPossible =
    [written, below, isOwnSubject || !isPost ? topic : ""].some(namesLeaving) ||
    (!isPost && (isRequest(topic) || isUnexplained(withoutSignOff(written.trim())))) ||
    isRequest(own.split("\n", 1)[0] ?? "") ||
    ((!isPost || written.length <= SHORT) &&
      [written, isOwnSubject ? topic : "", shortParagraphs(below)].some(hintsAtLeaving));
  return isPossible ? "POSSIBLE" : null;
}

/** Drops a closing "Thanks, Ada", on one line or two. What follows the thanks must look like a name. */
function withoutSignOff(text: string): string {
  const lines = text.replace(/(?<=\n[^\n,]{1,30}), (?=[^\n]{1,40}$)/, "\n").split(/\n+/);
  const [signOff = "", name = ""] = lines.slice(-2);
  const isSigned = lines.length > 2 && SIGN_OFF.test(plainWords(signOff)) && NAME.test(name);
  return isSigned ? lines.slice(0, -2).join("\n") : text;
}

function isRequest(text: string): boolean {
  if (text.length > 2 * SHORT) return false;
  const plain = plainWords(text);
  // "Could you unsubscribe me?" is the one question that is a request.
  if (QUESTION_MARK.test(text) && !/\b(?:can|could|would) you\b/.test(plain)) return false;
  const without = (from: string, pattern: RegExp): string => plainWords(from.replace(pattern, " "));
  return (
    ONE_WORD_REQUEST.test(without(plain, POLITE)) ||
    REQUESTS.some(
      ({ request, filler }) =>
        plain.search(request) >= 0 &&
        without(without(without(plain, request), POLITE), filler) === "",
    )
  );
}

function namesLeaving(text: string): boolean {
  const plain = plainWords(text.replace(ADDRESS, " "));
  return (
    ABOUT_UNSUBSCRIBING.test(plain) || REQUESTS.some(({ request }) => plain.search(request) >= 0)
  );
}

function hintsAtLeaving(text: string): boolean {
  // "Remove ada@example.org" has its target in the address.
  const plain = plainWords(text.replace(ADDRESS, (all) => (/^http|_url$/.test(all) ? "" : "email")))
    .replace(PRAISE, "")
    .replace(POLITE, "")
    .replace(/ +/g, " ")
    .trim();
  const isTerse = plain.length <= 25;
  return HINTS.some(
    ({ reason, act, target }) =>
      reason.test(plain) ||
      [...plain.matchAll(act)].some(
        ({ 0: found, index }) =>
          isTerse ||
          target.test(plain.slice(Math.max(0, index - NEAR), index + found.length + NEAR)),
      ),
  );
}

/**
 * No list of words foresees "I signed up by accident" in every language. So a brief reply is
 * ordinary only if something shows that it is: a question, thanks, praise or talk of the lesson.
 */
function isUnexplained(text: string): boolean {
  if (text.length > 2 * SHORT) return false;
  const plain = plainWords(text.replace(ADDRESS, " "));
  if (plain.replace(POLITE, "").trim() === "" || ABOUT_THE_LESSON.test(plain)) return false;
  if (ABOUT_THE_MAILING.test(plain) || REFUSAL.every((each) => each.test(plain))) return true;
  if (THANKS_BUT.test(plain)) return true;
  return text.length <= SHORT && !QUESTION_MARK.test(text) && !ORDINARY.test(plain);
}

/** A company's disclaimer also says "delete this email", but at length. */
function shortParagraphs(text: string): string {
  return text
    .split("\n\n")
    .filter((paragraph) => paragraph.length <= SHORT)
    .join("\n");
}
