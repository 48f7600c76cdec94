import { TemplateError, type ContentFormat } from "../email-content.ts";
import { plainEngine } from "../liquid/liquid-engines.ts";
import { parsePart, renderPart } from "../liquid/liquid-part.ts";

/** The variables that hold one of Dripline's own links. */
export const OWN_LINKS: readonly string[] = [
  "unsubscribe_url",
  "preferences_url",
  "next_lesson_url",
  "break_url",
  "confirm_url",
  "web_url",
];

const NAME = `(?<name>${OWN_LINKS.join("|")})`;
const RAW_BLOCK = String.raw`\{%-?\s*raw\s*-?%\}[^]*?(?:endraw|$)`;
/** What an editor puts before an address that it takes for incomplete. */
const SCHEME = String.raw`(?:[Hh][Tt][Tt][Pp][Ss]?:/{0,2}|//?){1,3}`;
const SPACE = String.raw`(?:%20|%C2%A0|&nbsp;|[ +\u00a0]){0,9}`;
const ENCODED_TAG = new RegExp(
  String.raw`${RAW_BLOCK}|(?:\{|%7[Bb]){2}${SPACE}${NAME}${SPACE}(?:\}|%7[Dd]){2}`,
  "g",
);
const LINK = new RegExp(
  [
    `${RAW_BLOCK}|`,
    String.raw`(?<opening>(?:href|HREF)\s{0,9}=\s{0,9}["']\s{0,9}|\]\(<?)?`,
    String.raw`(?<scheme>(?<![\w.-])${SCHEME})?`,
    String.raw`(?<tag>\{\{-?\s*${NAME}\s*(?<filters>\|[^{}]*)?-?\}\})`,
    String.raw`(?<query>/?&(?:amp;)?(?=[\w-]+=))?`,
    String.raw`(?<punctuation>[/.,;:!]+(?=["')\s]|$))?`,
  ].join(""),
  "g",
);
/** What stands before a link that is a value in another address, Liquid and all. */
const OTHER_ADDRESS = /[=/](?:[^\s"'<>(){}]|\{\{[^{}]*\}\})*$/;
/** A link with filters costs a render, so their number is bounded. */
const MAX_LINKS = 200;
const SAMPLE = "https://Mail.example/page/Sample-token_0".padEnd(200, "aB");

/**
 * Undoes what editors and authors do to an own link that would leave it dead: encoded braces, a
 * second scheme, a filter that changes it, or text that runs into it. Lines keep their numbers.
 */
export function mendOwnLinks(source: string, format: ContentFormat): string {
  // An author may have given one of the names a value of their own.
  const assigned = new Set(source.match(/\b(?<=(?:assign|capture|for)\s{1,9})\w+/g));
  const decoded = source.replace(ENCODED_TAG, (written, name: string | undefined) =>
    name && /[%&+\u00a0]/.test(written) ? `{{ ${name} }}` : written,
  );

  let mended = "";
  let copied = 0;
  for (const { 0: written, index, groups = {} } of [...decoded.matchAll(LINK)].slice(
    0,
    MAX_LINKS,
  )) {
    const { name, opening = "", scheme = "", tag = "", filters, query, punctuation = "" } = groups;
    if (!name || assigned.has(name)) continue;
    if (!opening && OTHER_ADDRESS.test(decoded.slice(Math.max(0, index - 200), index))) continue;

    let link = tag;
    if (filters && stillLeadsThere(scheme + tag, name)) link = scheme + tag;
    else if (filters && !stillLeadsThere(tag, name)) {
      // Elsewhere it may be a label, or a value for another site.
      if (!opening && (format !== "TEXT" || filters.includes("_encode"))) continue;
      link = `{{ ${name}${tag.replace(/[^\n]/g, "")} }}`;
    }

    const end = index + written.length;
    const next = decoded.charAt(end);
    if (query) link += `?${punctuation}`;
    else if (opening) link += /[\w/&%.,;:!=+~-]/.test(next) ? "?" : "";
    else link += punctuation || (/[\p{L}\p{N}/]/u.test(next) ? " " : "");
    if (!opening && /[\p{L}\p{N}]/u.test(decoded.charAt(index - 1))) link = ` ${link}`;

    mended += decoded.slice(copied, index) + opening + link;
    copied = end;
  }
  return mended + decoded.slice(copied);
}

function stillLeadsThere(liquid: string, name: string): boolean {
  try {
    const { output } = renderPart(parsePart(plainEngine, liquid), { [name]: SAMPLE });
    return output.split(/[?#]/)[0] === SAMPLE;
  } catch (error) {
    // The tag stays as it is, so that its mistake is reported.
    if (error instanceof TemplateError) return true;
    throw error;
  }
}
