import type { Tone } from "@/ui/data-display/badge";
import type { FileColumn, Import, Meaning } from "./import-record";

export const importStatuses: Record<Import["status"], { label: string; tone: Tone }> = {
  UPLOADING: { label: "Uploading", tone: "neutral" },
  READING: { label: "Reading", tone: "neutral" },
  NEEDS_ANSWERS: { label: "Has questions", tone: "warning" },
  READY: { label: "Not started", tone: "warning" },
  IMPORTING: { label: "Importing", tone: "accent" },
  DONE: { label: "Done", tone: "accent" },
  FAILED: { label: "Failed", tone: "danger" },
  CANCELLED: { label: "Cancelled", tone: "neutral" },
};

export const meanings: Record<Meaning, { label: string; tone: Tone }> = {
  ACTIVE: { label: "Subscribed", tone: "accent" },
  PENDING: { label: "Unconfirmed", tone: "warning" },
  UNSUBSCRIBED: { label: "Unsubscribed", tone: "neutral" },
  BOUNCED: { label: "Bounced", tone: "danger" },
  COMPLAINED: { label: "Reported spam", tone: "danger" },
  SUPPRESSED: { label: "Never to be mailed", tone: "danger" },
  SKIP: { label: "Leave out", tone: "neutral" },
};

export const meaningChoices = Object.entries(meanings).map(([value, { label }]) => ({
  value,
  label,
}));

/** What a column can be used for, the most common first. */
export const columnTargets: Record<FileColumn["target"], string> = {
  IGNORE: "Leave out",
  EMAIL: "Email address",
  NAME: "Full name",
  FIRST_NAME: "First name",
  MIDDLE_NAME: "Middle name",
  LAST_NAME: "Last name",
  TAGS: "Tags",
  TIME_ZONE: "Time zone",
  SUBSCRIBED_AT: "Sign-up date",
  STATUS: "Status, in words",
  SUBSCRIBED: "Subscribed (yes or no)",
  CONFIRMED: "Confirmed (yes, no or a date)",
  UNSUBSCRIBED: "Unsubscribed (yes or a date)",
  BOUNCED: "Bounced (yes or a date)",
  COMPLAINED: "Reported spam (yes or a date)",
  DELETED: "Rows to leave out (yes or a date)",
  CONSENT_AT: "Consent: date",
  CONSENT_IP: "Consent: IP address",
  CONSENT_SOURCE: "Consent: how it was given",
  SUPPRESSION_REASON: "Suppression: reason",
  SUPPRESSION_DETAIL: "Suppression: note",
  SUPPRESSED_AT: "Suppression: date",
  LAST_FOLLOW_UP: "Last follow-up they had",
  LAST_FOLLOW_UP_AT: "Date of their last follow-up",
  ATTRIBUTES: "Several fields in one cell",
  FIELD: "A custom field",
};
