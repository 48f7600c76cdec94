import type { SmtpFailure } from "./smtp-failure.ts";

type ReplyClass =
  /** The address does not exist. */
  | "HARD"
  /** It may work later. */
  | "SOFT"
  /** The sender's to fix: the login, an exhausted quota, or the From address. */
  | "LOGIN"
  | "ALLOWANCE"
  | "SENDER"
  /** A policy rejected the sender or the content. The address may well be valid. */
  | "BLOCK"
  /** A permanent refusal that names no cause we know. */
  | "UNCLEAR";

const LOGIN =
  /^53[0458]\b|authentication (is )?required|must authenticate|relay(ing)?( access)? (is )?(denied|not (permitted|allowed))|unable to relay/;
const ALLOWANCE =
  /\b5\.4\.5\b|(sending|daily|hourly|monthly|message) (quota|limit)|sending (is )?(paused|suspended)/;
const SENDER =
  /\b5\.1\.[78]\b|\bsender\b|\bfrom (address|header)|\bmail from\b|not verified|return.path/;
const FULL =
  /\b5\.2\.2\b|(mailbox|inbox|folder) (is )?full|over ?quota|quota exceeded|out of storage|insufficient (system )?storage|at a rate|too many recipients/;
const POLICY =
  /\b5\.7\.\d|spam|block|blacklist|\blisted|policy|reputation|banned|denied|\b(spf|dkim|dmarc|ptr|rdns|helo|rbl|dnsbl)\b|reverse dns/;
const HARD_BOUNCE_STATUS = /^5\d\d[ -]+#?5\.(1\.(1|2|3|6|10)|2\.1)\b/;
const HARD_BOUNCE_TEXT =
  /(user|recipient|mailbox|account|address)( is| was)? (unknown|not found|disabled|does ?n[o']t exist)|(unknown|invalid|no such) (user|recipient|mailbox)|does ?n[o']t have an? \S+ account|no mailbox/;

/** A wrong `HARD` suppresses a reader for good, so every other class is checked first. */
export function classifyReply(stage: SmtpFailure["stage"], reply: string): ReplyClass {
  if (!reply.startsWith("5")) return "SOFT";
  // Replies quote addresses and links, whose words mean nothing.
  const text = reply
    .toLowerCase()
    .split(" ")
    .filter((word) => !/@|:\/\//.test(word))
    .join(" ");

  if (stage === "LOGIN" || LOGIN.test(text)) return "LOGIN";
  if (ALLOWANCE.test(text)) return "ALLOWANCE";
  if (stage === "CONNECT") return "BLOCK";
  if (/\b5\.(3\.4|2\.3)\b|too (large|big)|size (limit|exceeds)/.test(text)) return "UNCLEAR";
  if (stage === "SENDER" || SENDER.test(text)) return "SENDER";
  if (FULL.test(text)) return "SOFT";
  if (POLICY.test(text)) return "BLOCK";
  return HARD_BOUNCE_STATUS.test(text) || HARD_BOUNCE_TEXT.test(text) ? "HARD" : "UNCLEAR";
}
