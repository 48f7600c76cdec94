import { anyOf } from "./any-of.ts";
import { isOutOfOffice } from "./automatic-mail.ts";
import { headerOf, type IncomingMail } from "./incoming-mail.ts";
import type { ReportParts } from "./report-parts.ts";

const SYSTEM_SENDER = anyOf(
  "mail(?:er)?.?daemon|post.?master|mail.(?:delivery|system|administrator)|<>|^$",
);

/** List managers refuse posts from addresses such as these (RFC 2142, RFC 3834). */
const LIST_MANAGER = /-(?:admin|owner|bounces|request)@|^(?:owner-|listserv@|majordomo@|sympa@)/;
const LIST_REFUSAL = anyOf(
  "not (?:a )?(?:member|subscribed)|members only|moderator approval|not allowed to post|\\bloop\\b",
);

const NOTICE_SUBJECT = anyOf(
  "^\\W*(?:undeliver(?:able|ed)|returned (?:e?mail|message)|non.?deliver|failure (?:notice|delivery))",
  "delivery (?:status|fail|error|problem|report|notification|has failed|delayed)|mail (?:system error|failure|failed)",
  "(?:message|mail) (?:could not be|was not|not) delivered|^warning: (?:message|could not send)",
  "^(?:unzustellbar|non remis|no se puede entregar|non recapitabile|onbestelbaar|não é possível entregar)",
  "не доставлено|не удается доставить|配信不能|配信エラー|送信エラー|退信",
);

const FAILURE_WORDS = anyOf(
  "(?:could ?n[o']t|can ?not|was ?n[o']t|not) (?:be |been )?(?:delivered|sent|reached|posted)|undeliver",
  "(?:unable|failed|n't able|not able) to (?:deliver|send)|delivery .{0,60}(?:failed|delayed)|did not reach",
  "permanent (?:fatal )?(?:error|failure)|\\b[45]\\d\\d[ -]#?[45]\\.\\d\\.\\d|user unknown|unknown user|no such user|\\brcpt to\\b",
);

const REPLY_OR_FORWARD = /^\s*(?:re|fwd?|aw|wg|sv|tr) ?:/i;

/**
 * Whether this is a delivery status notification. Unless it has the standard format it takes two
 * signs, since people write about lost mail too, and a postmaster can be a person.
 */
export function isBounceNotice(
  mail: IncomingMail,
  { words, fields, returned }: ReportParts,
): boolean {
  const header = (name: string): string | undefined => headerOf(mail, name);
  if (fields || /report-type="?(?:global-)?delivery-status/i.test(header("content-type") ?? ""))
    return true;
  if (header("x-failed-recipients")) return true;
  if (isOutOfOffice(mail)) return false;

  if (LIST_MANAGER.test(mail.from?.address ?? "") && !isReplyOrForward(mail)) {
    if (LIST_REFUSAL.test(`${mail.subject} ${words}`)) return true;
  }

  const isFromSystem = SYSTEM_SENDER.test(header("from") ?? "");
  const hasNoReturnPath = /^<?\s*(?:mailer-daemon)?>?$/i.test(header("return-path") ?? "none");
  const hasSubject = NOTICE_SUBJECT.test(mail.subject) && !isReplyOrForward(mail);
  const hasWords = FAILURE_WORDS.test(words.replace(/^>(?!>>).*$/gm, "").replace(/\s+/g, " "));
  if (isFromSystem)
    return (
      /mailer.?daemon/i.test(header("from") ?? "") || hasNoReturnPath || hasSubject || hasWords
    );
  // Auto-replies have no return path either, and only a machine quotes an address or a reply code.
  const isTechnical = /@|\b[45]\d\d\b/.test(words) || returned.trim() !== "";
  if (hasSubject) return hasNoReturnPath || (hasWords && isTechnical);
  const isUnattended =
    hasNoReturnPath || (/^no-?reply@/.test(mail.from?.address ?? "") && isTechnical);
  return isUnattended && hasWords && !isReplyOrForward(mail);
}

function isReplyOrForward(mail: IncomingMail): boolean {
  return REPLY_OR_FORWARD.test(mail.subject);
}
