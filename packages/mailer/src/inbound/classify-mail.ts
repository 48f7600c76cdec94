import { isAutomatic } from "./automatic-mail.ts";
import type { IncomingMail } from "./incoming-mail.ts";
import { isBounceNotice } from "./is-bounce-notice.ts";
import { readBounce } from "./read-bounce.ts";
import { addressesIn, fieldValues, reportParts, type ReportParts } from "./report-parts.ts";
import type { Verdict } from "./verdict.ts";

/** Says what a mail claims to be. Whether to believe it is for the caller to decide. */
export function classifyMail(mail: IncomingMail): Verdict {
  const parts = reportParts(mail);
  const complaint = readComplaint(parts);
  if (complaint) return complaint;
  if (isBounceNotice(mail, parts)) return readBounce(mail, parts);
  return { kind: isAutomatic(mail) ? "AUTO_REPLY" : "MAIL", recipients: [] };
}

/** RFC 5965. */
function readComplaint({ fields, returned }: ReportParts): Verdict | null {
  const [type] = fieldValues(fields, "feedback-type");
  if (type === undefined) return null;
  // RFC 6430 and RFC 6591 use the same format for reports that are nobody's complaint.
  if (/^(?:not-spam|auth-failure)/i.test(type)) return { kind: "AUTO_REPLY", recipients: [] };
  const named = fieldValues(fields, "(?:original-rcpt-to|removal-recipient)");
  const recipients = named.length > 0 ? named : fieldValues(returned, "to").slice(0, 1);
  return {
    kind: "COMPLAINT",
    recipients: addressesIn(recipients.join(" ")),
    detail: "The recipient reported the email as spam.",
  };
}
