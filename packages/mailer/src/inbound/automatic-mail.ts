import { anyOf } from "./any-of.ts";
import { headerOf, type IncomingMail } from "./incoming-mail.ts";

const OUT_OF_OFFICE_SUBJECT = anyOf(
  "^auto(?:matic|mated)?[ _-]?(?:reply|response|responder|answer)\\b|^auto ?:|^\\[auto[ -]?reply\\]",
  "^(?:i am |i'm )?out of (?:the )?office|is out of (?:the )?office|^ooo\\b|^(?:away|on vacation) ?:",
  "^vacation (?:reply|notice|message)|^away from (?:my |the )?(?:e?mail|office|desk)",
  "^automatische antwort|^abwesenheit|^r[ée]ponse automatique|^absence du bureau",
  "^respuesta autom[aá]tica|^fuera de la oficina|^resposta autom[aá]tica|^risposta automatica",
  "^automatisch antwoord|^automatiskt? svar|^autosvar|^odpowiedź automatyczna",
  "^автоответ|^автоматический ответ|自動応答|自動返信|自动回复|自動回覆|자동 ?회신",
);

/** RFC 3834, and the headers of responders that do not follow it. Read receipts count too. */
export function isAutomatic(mail: IncomingMail): boolean {
  const header = (name: string): string => headerOf(mail, name) ?? "";
  return (
    /^(?!no\b)\w/i.test(header("auto-submitted")) ||
    /auto[_-]?reply/i.test(header("precedence") + header("x-precedence")) ||
    /vacation/i.test(header("x-apple-action")) ||
    /\ball\b/i.test(header("x-auto-response-suppress")) ||
    /disposition-notification/i.test(header("content-type")) ||
    mail.headers.some(({ name }) => /^x-(?:autoreply|autorespond|vacation)/.test(name)) ||
    isOutOfOffice(mail)
  );
}

export function isOutOfOffice({ subject }: IncomingMail): boolean {
  return OUT_OF_OFFICE_SUBJECT.test(subject);
}
