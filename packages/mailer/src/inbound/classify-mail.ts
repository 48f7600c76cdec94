import { anyOf } from "./any-of.ts";
import { isAutomatic, isAwayNotice } from "./automatic-mail.ts";
import { causeOf } from "./failure-cause.ts";
import { headerOf, type IncomingMail } from "./incoming-mail.ts";
import { addressesIn, fieldValues, reportParts, type ReportParts } from "./report-parts.ts";

export type MailKind =
  "HARD_BOUNCE" | "SOFT_BOUNCE" | "UNCLEAR_BOUNCE" | "COMPLAINT" | "AUTO_REPLY" | "MAIL";

export interface Verdict {
  kind: MailKind;
  /** Whom a bounce or a complaint is about. Empty for other kinds. */
  recipients: string[];
}

const SYSTEM_SENDER = anyOf("mailer.?daemon|post_?master|mail delivery");

export function classifyMail(mail: IncomingMail): Verdict {
  const parts: ReportParts = reportParts(mail);
  const recipients = addressesIn(fieldValues(parts.fields, "final-recipient").join(" "));
  if (fieldValues(parts.fields, "feedback-type").length) return { kind: "COMPLAINT", recipients };
  if (parts.fields || (SYSTEM_SENDER.test(headerOf(mail, "from") ?? "") && !isAwayNotice(mail))) {
    const cause = causeOf(parts.fields) ?? causeOf(parts.words);
    if (!cause) return { kind: "UNCLEAR_BOUNCE", recipients };
    return { kind: cause === "ADDRESS" ? "HARD_BOUNCE" : "SOFT_BOUNCE", recipients };
  }
  return { kind: isAutomatic(mail) ? "AUTO_REPLY" : "MAIL", recipients: [] };
}
