import { anyOf } from "./any-of.ts";
import type { IncomingMail } from "./incoming-mail.ts";
import { replyText } from "./reply-text.ts";

/**
 * Phrases that mean "unsubscribe" wherever they appear. Patterns see lower case without
 * punctuation.
 */
const UNSUBSCRIBE_PHRASE = anyOf(
  "unsu[bs]{1,2}cribe(?: me)?|\\bopt(?: me)? out\\b|(?:remove|delete) (?:me|my (?:e ?mail address|e ?mail|address))\\b|take me off",
  "stop (?:sending|e ?mailing|mailing|these|the e ?mails)(?: me)?(?: these| this)?(?: e ?mails)?|cancel my subscription",
  "(?:do not|don t) (?:e ?mail|contact) me(?: again| any ?more)?|no more e ?mails",
  "(?:no longer|do not|don t) (?:wish|want) to (?:receive|get)(?: these| your)?(?: e ?mails)?(?: any ?more)?",
  "abmelden|abbestellen|austragen|abmeldung",
  "(?:me )?d[ée]s(?:abonne[rz]|inscri(?:re|vez|ption))(?: moi)?|d[ée]sabonnement",
  "(?:dar(?:me|se)|d[ea]n?me) de baja|cancelar (?:la |mi |a |minha )?(?:suscripci[oó]n|inscri[cç][aã]o|assinatura)",
  "desuscribir(?:me)?|descadastrar|disiscrivi(?:mi|temi)?|cancella(?:te)?mi|annulla (?:l )?iscrizione",
  "afmelden|uitschrijven|avregistrera|avsluta prenumeration(?:en)?|afmeld|wypisz(?:cie)?(?: mnie)?",
  "отписаться|отпишите(?: меня)?|配信停止|配信解除|退订|取消订阅|取消訂閱|수신 ?거부",
);

/** Words that mean it only when they are the whole message. */
const ONE_WORD_REQUEST = /^(?:stop|stopp|remove|unsub|leave|quit|baja|стоп)$/;

const POLITE_FILLER = new RegExp(
  `(?<=^| )(?:${[
    "hi|hello|please|pls|kindly|thanks|thank you|now|immediately|(?:can|could|would) you",
    "i(?: would like to| d like to| want to| wish to)?",
    "(?:from |of )?(?:this|your|the) (?:mailing |e ?mail )?(?:list|newsletter|e ?mails)",
    "hallo|bitte|danke|mich|vom newsletter|bonjour|merci(?: de)?|svp|s il vous plaît|je (?:veux|souhaite)",
    "hola|por favor|gracias|quiero|quero|obrigad[oa]|per favore|grazie|graag|bedankt|tack|proszę|пожалуйста|спасибо",
  ].join("|")})(?= |$)`,
  "g",
);

const SIGN_OFF =
  /\n(?:thanks|thank you|(?:best |kind )?regards|best|cheers|danke|merci|gracias)[,.!]?\n.{0,40}$/i;

/**
 * `CLEAR` only when the reply does nothing but ask to unsubscribe. "Don't unsubscribe me" and "how
 * do I unsubscribe?" have the same words in them, so anything more is `POSSIBLE`, for a person to
 * review.
 */
export function unsubscribeRequest(
  mail: Pick<IncomingMail, "subject" | "text">,
): "CLEAR" | "POSSIBLE" | null {
  const text = replyText(mail.text);
  // After "Re:" the subject is ours, whatever it says.
  const subject = /^\p{L}{2,4} ?[:：]/u.test(mail.subject) ? "" : mail.subject;
  if (isRequest(text.replace(SIGN_OFF, "") || subject)) return "CLEAR";
  const [firstLine = ""] = text.split("\n");
  const isMentioned = [text, subject].some((each) => UNSUBSCRIBE_PHRASE.test(plain(each)));
  return isMentioned || isRequest(firstLine) || isRequest(subject) ? "POSSIBLE" : null;
}

function isRequest(text: string): boolean {
  const rest = plain(plain(text).replace(POLITE_FILLER, ""));
  return (
    ONE_WORD_REQUEST.test(rest) || (rest !== "" && UNSUBSCRIBE_PHRASE.exec(rest)?.[0] === rest)
  );
}

function plain(text: string): string {
  return text
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}
