import { anyOf } from "./any-of.ts";

/** `ADDRESS`: it is dead. `BLOCK`: the sender or the content was refused. `PASSING`: anything else. */
export type Cause = "ADDRESS" | "BLOCK" | "PASSING";

const WHO = "(?:user|recipient|mailbox|address|account|addressee|alias|local[ -]part)";

const NO_SUCH_ADDRESS = anyOf(
  `(?:unknown|invalid|illegal|bad|non-?existent|unrouteable|unroutable) (?:or illegal |e-?mail |local |final delivery |destination |virtual )?${WHO}`,
  `no such (?:local |e-?mail )?(?:${WHO}|person|domain|host)|no mailbox|no valid recipient|not a (?:valid|known) ${WHO}`,
  `${WHO}(?: name)?(?: \\S{0,80}@\\S{1,80})?(?: is| was)? (?:unknown|invalid|not (?:found|known|listed|valid|recogni[sz]ed|exist))`,
  `${WHO}.{0,100}(?:does ?n[o']t exist|could ?n[o']t be found|was ?n[o']t found|no longer (?:exists|valid|in use|on))`,
  `(?:could ?n[o']t|cannot|unable to) (?:find|locate) (?:the |a )?${WHO}|doesn't have an? \\S+ account|recip(?:ient)?notfound`,
  `${WHO} has moved|not our customer|not listed in .{0,30}(?:directory|address book)`,
  "(?:host|domain)(?: name)?(?: \\S{1,80})? (?:is )?(?:unknown|not found|does ?n[o']t exist)|unknown (?:host|domain)|nxdomain|null mx",
  "(?:benutzer|empfänger|adresse) (?:ist )?unbekannt|(?:utilisateur|destinataire|adresse) (?:inconnue?|invalide)",
  "(?:usuario|destinatario|usuário|utente) (?:desconocido|desconhecido|sconosciuto|inexistente)",
  "пользователь не найден|ユーザー?が?(?:見つかりません|存在しません|不明)|宛先不明|用户不存在",
);

const ABOUT_THE_SENDER = anyOf(
  "sender(?:'s)? (?:address |domain )?(?:\\S{1,80} )?(?:rejected|verif|unknown|invalid|denied|refused|not |is not|does not)",
  "(?:invalid|unknown|bad|unroutable) (?:sender|from)|domain of sender|(?:after|for) mail from|helo command|client host",
  "\\b(?:spf|dkim|dmarc|ptr|rdns|dnsbl|rbl)\\b.{0,60}(?:fail|polic|record|check|reject|list)|reverse (?:dns|lookup|host)|unauthenticated",
  "black ?list|block ?list|spamhaus|reputation|unsolicited|(?:as|like|likely|suspected|of) spam|spam (?:detected|message|content)|virus (?:found|detected)",
);

const REFUSED = anyOf(
  "\\bblocked\\b|\\bspam\\b|polic(?:y|ies)|access denied|not (?:allowed|permitted|authori[sz]ed)|permission",
  "relay(?:ing)? (?:access )?(?:denied|not)|unable to relay|content rejected|authentication (?:is )?required|banned",
);

const PASSING = anyOf(
  "(?:mail ?box|inbox|folder|disk) (?:is )?full|quota|insufficient (?:\\w+ )?(?:storage|space)|out of storage",
  "too (?:large|big|long)|size (?:limit|exceeds)|exceeds? (?:the )?(?:max|size|limit)|too many (?:hops|conn|mess|recip)|rate limit|\\bloop",
  "(?:is|been|account|mailbox|user) (?:temporarily |currently )?(?:disabled|suspended|inactive|frozen|locked)",
);

const GAVE_UP = anyOf(
  "timed? ?out|expired|connection (?:refused|reset|lost)|(?:could ?n[o']t|unable to|failed to) connect",
  "temporar|try (?:again )?later|deferred|gr[ae]ylist|unreachable|no route to host|retry time|giving up|\\b4[25]\\d[ -]",
);

/** RFC 3463 codes that stand alone, and are no piece of an IP address or a version. */
const STATUS = /(?<![\w.])([45])\.(\d)\.(\d{1,3})(?!\.?\d)/g;

/**
 * Why delivery failed, from a server's words and codes. Servers often give a vague or a wrong code
 * with exact words, so words come first, and whatever speaks for the address comes before what
 * speaks against it.
 */
export function causeOf(text: string): Cause | null {
  const words = text.replace(/\s+/g, " ");
  const codes = [...words.matchAll(STATUS)].map(([code]) => code);
  const hasCode = (pattern: RegExp): boolean => codes.some((code) => pattern.test(code));

  if (hasCode(/^5\.1\.[78]$/) || ABOUT_THE_SENDER.test(words)) return "BLOCK";
  if (hasCode(/\.2\.[23]$|\.3\.4$/) || PASSING.test(words)) return "PASSING";
  if (NO_SUCH_ADDRESS.test(words) || hasCode(/^5\.1\.(?:[1236]|10)$/)) return "ADDRESS";
  if (hasCode(/^5\.7\./) || REFUSED.test(words)) return "BLOCK";
  if (hasCode(/^4|^5\.[2-6]\./) || GAVE_UP.test(words)) return "PASSING";
  return null;
}
