import { anyOf } from "./any-of.ts";
import { causeOf, type Cause } from "./failure-cause.ts";
import { headerOf, type IncomingMail } from "./incoming-mail.ts";
import { addressesIn, fieldValues, type ReportParts } from "./report-parts.ts";
import type { Verdict } from "./verdict.ts";

const MAX_RECIPIENTS = 50;
const MAX_DETAIL_LENGTH = 300;

const STILL_TRYING = anyOf(
  "warning (?:message )?only|only a warning|(?:do not|don't|no) need to resend|not yet been delivered",
  "will (?:keep trying|(?:be )?retr(?:y|ied)|continue to (?:try|attempt))|(?:has been|is) delayed",
);

interface Failure {
  recipients: string[];
  cause: Cause | "DELAY" | null;
  detail: string;
}

/** Reads a delivery notice: by its fields (RFC 3464) where it has them, and else by its text. */
export function readBounce(mail: IncomingMail, parts: ReportParts): Verdict {
  const blocks = recipientBlocks(parts.fields || parts.words);
  const failed = blocks.filter(
    (block) => !/^action ?: *(?:deliver|relayed|expanded)/im.test(block),
  );
  if (blocks.length > 0 && failed.length === 0) return { kind: "AUTO_REPLY", recipients: [] };

  const failures =
    failed.length > 0
      ? failed.slice(0, MAX_RECIPIENTS).map((block) => readBlock(block, parts.words))
      : readFreeText(mail, parts);
  const worst = (["ADDRESS", "BLOCK", "TRANSIENT", "DELAY"] as const).find((cause) =>
    failures.some((failure) => failure.cause === cause),
  );
  // An address that was only over quota must not be listed with one that hard-bounced.
  const relevant = failures.filter(({ cause }) => worst !== "ADDRESS" || cause === worst);
  return {
    kind: worst ? (worst === "ADDRESS" ? "HARD_BOUNCE" : "SOFT_BOUNCE") : "UNCLEAR_BOUNCE",
    recipients: [...new Set(relevant.flatMap((each) => each.recipients))].slice(0, MAX_RECIPIENTS),
    softBounceKind: worst === "BLOCK" || worst === "DELAY" ? worst : undefined,
    detail: relevant[0]?.detail.replace(/\s+/g, " ").trim().slice(0, MAX_DETAIL_LENGTH),
  };
}

/** Blank lines should separate the blocks, but servers add and drop them, so split at a field. */
function recipientBlocks(text: string): string[] {
  const first = /^(?:(?:final|original)-recipient|action) ?:/im.exec(text)?.[0];
  if (!first) return [];
  const pieces = text.split(new RegExp(`^(?=${first})`, "im"));
  // With one recipient, the fields may come in any order.
  return (pieces.length > 2 ? pieces : [text]).filter(
    (block) => /^(?:final|original)-recipient ?:/im.test(block) && /^action ?:/im.test(block),
  );
}

function readBlock(block: string, words: string): Failure {
  const field = (name: string): string => fieldValues(block, name).join(" ");
  const [status, diagnosis] = [field("status"), field("diagnostic-code")];
  const original = addressesIn(field("original-recipient"));
  // These codes say only where it went wrong, and the human-readable text may say why.
  const isVague = !diagnosis && /^5\.(?:\d\.0|4\.4)/.test(status);
  const cause =
    (isVague ? causeOf(words) : causeOf(`${diagnosis} ${status}`)) ?? causeOf(`${status} ${words}`);
  // A server that calls its failure temporary, and quotes no permanent one, is believed.
  const isTemporary = cause === "ADDRESS" && status.startsWith("4") && !/\b5\d\d\b/.test(diagnosis);
  return {
    recipients: original.length > 0 ? original : addressesIn(field("final-recipient")),
    cause: /^delay/i.test(field("action")) ? "DELAY" : isTemporary ? "TRANSIENT" : cause,
    detail: diagnosis.replace(/^[\w-]+ ?;/, "") || status,
  };
}

function readFreeText(mail: IncomingMail, { words, fields, returned }: ReportParts): Failure[] {
  const text = `${fields}\n${words}`;
  const isDelay = STILL_TRYING.test(text.replace(/\s+/g, " "));
  const named = namedRecipients(mail, text, returned).slice(0, MAX_RECIPIENTS);
  const read = (recipients: string[], passage: string): Failure => ({
    recipients,
    cause: isDelay ? "DELAY" : (causeOf(passage) ?? causeOf(mail.subject)),
    detail: passage.split("\n", 200).find((line) => causeOf(line)) ?? mail.subject,
  });

  // With several recipients, each has the passage from its first mention to the next one's.
  const lowerCase = text.toLowerCase();
  const starts = named.map((address) => lowerCase.indexOf(address));
  const each = named.map((address, index) => {
    const start = starts[index] ?? 0;
    return read([address], text.slice(start, Math.min(...starts.filter((at) => at > start))));
  });
  const isItemised = each.length > 1 && !starts.includes(-1) && each.every(({ cause }) => cause);
  return isItemised ? each : [read(named, text)];
}

function namedRecipients(mail: IncomingMail, text: string, returned: string): string[] {
  const listed = addressesIn(headerOf(mail, "x-failed-recipients") ?? "");
  if (listed.length > 0) return listed;
  const ours = [mail.from, ...mail.to].map((namedAddress) => namedAddress?.address);
  const others = text.replace(/^.*(?:\bfrom ?:|sender:|message-id|reply-to:).*$/gim, "");
  const named = addressesIn(others).filter(
    (address) => !ours.includes(address) && !/^(?:postmaster|mailer-daemon|abuse)@/.test(address),
  );
  return named.length > 0 ? named : addressesIn(fieldValues(returned, "to")[0] ?? "");
}
