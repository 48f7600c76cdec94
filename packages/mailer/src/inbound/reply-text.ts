import { anyOf } from "./any-of.ts";

const MAX_LENGTH = 100_000;

const START_OF_QUOTE = anyOf(
  "^-{2,} ?(?:original|forwarded|ursprüngliche|message d'origine|mensaje original|messaggio|исходное)",
  "^_{10,}$|^begin forwarded message",
  "^\\*?(?:from|von|de|da|van|från|fra|od|от|差出人|发件人) ?[:：].*(?:@|\\n\\*?(?:sent|date|gesendet|envoy|envia|invia))",
);
const ATTRIBUTION = anyOf(
  "(?:wrote|writes|schrieb|écrit|escribió|escreveu|scritto|schreef|skrev|napisał|писал|пишет|写道).{0,200}[:：]$",
  "\\d.*@.*[:：]$",
);
const START_OF_SIGNATURE = anyOf(
  "^--$|^(?:sent from|get outlook for|envoyé de|enviado (?:desde|do)|inviato da) .{0,50}$",
  "^von meinem .{0,30}gesendet$",
);

/** What the sender wrote this time: a reply without the mail that it quotes, or a signature. */
export function replyText(text: string): string {
  const lines = text
    .slice(0, MAX_LENGTH)
    .split("\n")
    .map((line) => line.trim());
  const own: string[] = [];
  for (const [index, line] of lines.entries()) {
    if (line.startsWith(">")) continue;
    const start = line.slice(0, 300);
    const next = lines[index + 1]?.slice(0, 300) ?? "";
    if (START_OF_SIGNATURE.test(start) || START_OF_QUOTE.test(start)) break;
    if (next && START_OF_QUOTE.test(`${start}\n${next}`)) break;

    const isWrapped = /^(?:on|am|le|el|em|il|op|den) .*\d/i.test(start) && ATTRIBUTION.test(next);
    if (isWrapped || ATTRIBUTION.test(start)) {
      // A marked quote may have an answer below it. An unmarked one runs to the end.
      if (!lines.slice(index + 1, index + 5).some((each) => each.startsWith(">"))) break;
    } else own.push(line);
  }
  return own.join("\n").trim();
}
