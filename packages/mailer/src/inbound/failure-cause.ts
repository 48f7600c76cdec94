import { anyOf } from "./any-of.ts";

/**
 * `ADDRESS`: it does not exist. `BLOCK`: the sender or the content was refused. `TRANSIENT`:
 * anything else.
 */
export type Cause = "ADDRESS" | "BLOCK" | "TRANSIENT";

const RECIPIENT = "(?:user|recipient|mailbox|address|account|addressee|alias|local[ -]part)";
const DOES_NOT = "(?:does ?n[o']t|do not)";

const NO_SUCH_RECIPIENT = anyOf(
  `(?:unknown|invalid|illegal|bad|non-?existent|unroute?able) (?:or illegal |e-?mail |local |final delivery |destination |virtual )?${RECIPIENT}`,
  `no such (?:local |e-?mail )?(?:${RECIPIENT}|person)|no (?:mailbox|valid recipient)|not a (?:valid|known) ${RECIPIENT}`,
  `${RECIPIENT}s?(?: name)?:?(?: \\S*@\\S*)?(?: is| was)? (?:unknown|invalid|not (?:found|known|listed|valid|recogni[sz]ed|exist))`,
  `(?:${RECIPIENT}|@).{0,60}(?:${DOES_NOT} exist|(?:could ?n[o']t be|was ?n[o']t) found|no longer (?:exists|valid|in use|on))`,
  `(?:could ?n[o']t|cannot|unable to) (?:find|locate) (?:the |a )?${RECIPIENT}|${DOES_NOT} have an? \\S+ account|recip(?:ient)?notfound`,
  `${RECIPIENT} has moved|not our customer|not listed in .{0,30}(?:directory|address book)`,
  "5\\.4\\.1 (?:@ )?recipient address rejected",
  "(?:benutzer|empfänger|adresse) (?:ist )?unbekannt|(?:utilisateur|destinataire|adresse)(?: .{0,20})? (?:inconnue?|invalide)",
  "(?:usuario|destinatario|usuário|utente) (?:desconocido|desconhecido|sconosciuto|inexistente)",
  "пользователь не найден|ユーザー?が?(?:見つかりません|存在しません|不明)|宛先不明|用户不存在",
);

// With the replies of a host that never takes mail: RFC 7504, RFC 7505.
const NO_SUCH_DOMAIN = anyOf(
  `(?:host|domain)(?: name)?(?: \\S{1,80})? (?:is )?(?:unknown|not found|${DOES_NOT} exist|could ?n[o']t be found)`,
  "(?:unknown|no such|illegal|invalid|unroute?able) (?:mail )?(?:host|domain)|nxdomain|null mx|no mx",
  "(?:could ?n[o']t|cannot|unable to) find (?:any |a |the )?(?:host|domain|mail exchanger)",
  `\\b556[ -]|\\b521[ -]5\\.3\\.2|${DOES_NOT} accept (?:e-?)?mail(?! from)|accepts no mail`,
);

const ABOUT_THE_SENDER = anyOf(
  "sender(?:'s)? (?:address |domain )?(?:\\S{1,80} )?(?:rejected|verif|unknown|invalid|denied|refused|not |is not|does not)",
  "(?:invalid|unknown|bad|unroute?able) (?:sender|from)|domain of sender|helo command|client host",
  "(?:after|for|to|like our) (?:pipelined )?mail from|>>> mail from|reverse (?:dns|lookup|host)",
);

const ABOUT_REPUTATION = anyOf(
  "\\b(?:spf|dkim|dmarc|ptr|rdns|dnsbl|rbl)\\b.{0,60}(?:fail|polic|record|check|reject|list)|unauthenticated",
  "black ?list|block ?list|spamhaus|reputation|unsolicited|(?:as|like|likely|suspected|of) spam",
  "spam (?:detected|message|content)|virus (?:found|detected)",
);

const REFUSED = anyOf(
  "\\bblocked\\b|\\bspam\\b|polic(?:y|ies)|access denied|not (?:allowed|permitted|authori[sz]ed)|permission",
  "relay(?:ing)? (?:access )?(?:denied|not)|unable to relay|content rejected|authentication (?:is )?required|banned",
  "not (?:a )?(?:member|subscribed)|members only|moderator",
);

const OVER_LIMIT_OR_DISABLED = anyOf(
  "(?:mail ?box|inbox|folder|disk) (?:is )?full|quota|insufficient (?:\\w+ )?(?:storage|space)|out of storage",
  "too (?:large|big)|size (?:limit|exceeds)|exceeds? (?:the )?(?:max|size|limit)|too many (?:hops|conn|mess|recip)|rate limit|\\bloop",
  "(?:is|been|account|mailbox|user) (?:temporarily |currently )?(?:disabled|suspended|inactive|frozen|locked)",
);

const DNS_TROUBLE = anyOf(
  "not found, try again|servfail|(?:dns|lookup|name server).{0,30}(?:time|temporar)",
);

const TEMPORARY_FAILURE = anyOf(
  "timed? ?out|expired|connection (?:refused|reset|lost)|(?:could ?n[o']t|unable to|failed to) connect|too long",
  "temporar|try (?:again )?later|deferred|gr[ae]ylist|unreachable|no route to host|retry time|\\b4[25]\\d[ -]",
  "(?:after|for|past|within) [\\d.]+ (?:hour|day)",
);

/** RFC 5321's own text for 550, which many servers use for nothing but an unknown user. */
const UNAVAILABLE = anyOf("\\b55[03]\\b.{0,60}mailbox (?:is )?(?:unavailable|not available)");

/** RFC 3463 codes that stand alone, and are no piece of an IP address or a version. */
const STATUS = /(?<![\w.])[45]\.\d\.\d{1,3}(?!\.?\d)/g;

/**
 * Why delivery failed, from a server's text and codes. Servers often give a vague or a wrong code
 * with exact text, so the text comes first, and signs that the address is valid are checked before
 * signs that it is not.
 */
export function causeOf(text: string): Cause | null {
  // An address or a link can hold any word at all.
  const words = text
    .split(/\s+/)
    .map((word) => (word.includes("://") ? "link" : word.slice(0, 300).replace(/[^:]*@.*/, "@")))
    .join(" ")
    .replaceAll("’", "'")
    // Some relays put the name of status 5.1.0 before whatever the next server said.
    .replace(/unknown address error/gi, "");
  const codes = words.match(STATUS) ?? [];
  const hasCode = (pattern: RegExp): boolean => codes.some((code) => pattern.test(code));

  if (hasCode(/^5\.1\.[78]$/) || ABOUT_THE_SENDER.test(words)) return "BLOCK";
  const isUnknown = NO_SUCH_RECIPIENT.test(words);
  if (isUnknown && hasCode(/^5\.1\.(?:1|10)$/)) return "ADDRESS";
  if (ABOUT_REPUTATION.test(words)) return "BLOCK";
  if (OVER_LIMIT_OR_DISABLED.test(words) || DNS_TROUBLE.test(words)) return "TRANSIENT";
  if (isUnknown || NO_SUCH_DOMAIN.test(words)) return "ADDRESS";
  if (hasCode(/^5\.7\./) || REFUSED.test(words)) return "BLOCK";
  if (hasCode(/^5\.1\.(?:[1236]|10)$/) || UNAVAILABLE.test(words)) return "ADDRESS";
  if (hasCode(/^4|^5\.[2-6]\./) || TEMPORARY_FAILURE.test(words)) return "TRANSIENT";
  return null;
}
