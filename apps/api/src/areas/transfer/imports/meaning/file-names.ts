import { OPTING_OUT, plainWords } from "./consent-words.ts";
import type { Meaning } from "./import-options.ts";

// Several services mark a status by the file's name alone. Each pattern starts at the start of the
// name, since "unsubscribed" has "subscribed" in it.
const MAILCHIMP_FILE = /^([a-z-]+)_(?:email_audience|members|segment)_export/;
const MAILCHIMP_STATUS: Partial<Record<string, Meaning>> = {
  subscribed: "ACTIVE",
  unsubscribed: "UNSUBSCRIBED",
  cleaned: "BOUNCED",
  nonsubscribed: "PENDING",
  "non-subscribed": "PENDING",
};
const AWEBER_FILE = /(?:^|[^a-z])(in)?active[ _-]leads/;
const SUBSTACK_FILE = /^email_list[._]/;

const WORDS: [RegExp, Meaning][] = [
  [/complain\w*|\bspam\b|\bjunk\b/, "COMPLAINED"],
  [/(?:hard ?)?bounce\w*|undeliverable/, "BOUNCED"],
  [
    /unsub\w*|opt(?:ed)? ?outs?|do ?not ?(?:e?mail|contact|send)|suppress\w*|bl[ao]ck ?list\w*|abgemeldet\w*|abmeldungen|desabonne\w*|desinscri\w*|\bbajas\b|disiscritti|afgemeld\w*/,
    "UNSUBSCRIBED",
  ],
  [/(?:un|not ?|never ?)confirmed|\bpending\b|non ?subscribed/, "PENDING"],
];
/** These also describe files that are fine to mail, such as a list that its owner has cleaned. */
const AMBIGUOUS_WORDS =
  /\b(?:cleaned|inactive|cancell?ed|archived|removed|removals|deleted|blocked|exclu\w+|invalid|former|stop|deceased)\b/;
const FILLER =
  /\b(?:csv|tsv|txt|xlsx|zip|export\w*|contacts?|subscribers?|members?|users?|people|e?mails?|address(?:es)?|lists?|copy|mailerlite|listmonk|brevo|kit)\b|\b\w*\d\w*\b/g;

function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1).toLowerCase();
}

/** What a name says of everyone in the file; `unclear` if it only may say something. */
export function statusByName(path: string): Meaning | "unclear" | null {
  const [, mailchimp] = MAILCHIMP_FILE.exec(baseName(path)) ?? [];
  if (mailchimp) return MAILCHIMP_STATUS[mailchimp] ?? "unclear";
  const aweber = AWEBER_FILE.exec(baseName(path));
  if (aweber) return aweber[1] ? "UNSUBSCRIBED" : "ACTIVE";

  // A sheet's own name takes precedence over its workbook's, and a file's over its folder's.
  for (const part of path.split("/").reverse()) {
    const words = part
      .normalize("NFKD")
      .toLowerCase()
      .replace(/\p{M}/gu, "")
      .replace(/[^\p{L}\d]+/gu, " ");
    const match = WORDS.find(([pattern]) => pattern.test(words));
    // "without unsubscribed" is not "unsubscribed": any other word leaves the name unclear.
    if (match) return words.replace(match[0], "").replace(FILLER, "").trim() ? "unclear" : match[1];
    if (AMBIGUOUS_WORDS.test(words) || OPTING_OUT.test(plainWords(part))) return "unclear";
  }
  return null;
}

/** A service's full export also has posts and reports, with addresses that are not the audience. */
export function audienceFiles(paths: string[]): string[] {
  const substack = paths.filter((path) => SUBSTACK_FILE.test(baseName(path)));
  if (substack.length > 0) {
    return paths.filter(
      (path) => substack.includes(path) || (!/(^|\/)posts\//.test(path) && statusByName(path)),
    );
  }
  const isKnown = (path: string): boolean =>
    [MAILCHIMP_FILE, AWEBER_FILE].some((pattern) => pattern.test(baseName(path)));
  return paths.some(isKnown) ? paths.filter((path) => statusByName(path)) : paths;
}
