import type { FileColumn, Preview, Question } from "./import-record";

/** What a column can say about who gets email. */
export const consentMeanings = {
  FIELD: "Nothing to do with email",
  SUBSCRIBED: "Yes means they agreed",
  UNSUBSCRIBED: "Yes means do not email them",
  STATUS: "A status, such as subscribed",
  CONFIRMED: "Yes means they confirmed",
  BOUNCED: "Yes means the address bounced",
  COMPLAINED: "Yes means they reported spam",
  DELETED: "Yes means leave them out",
} satisfies Partial<Record<FileColumn["target"], string>>;

export function isConsentQuestion({ kind, choices }: Question): boolean {
  return kind === "COLUMN" && choices.some(({ value }) => value === "SUBSCRIBED");
}

/** A column that only marks bounces, or rows to leave out, does not say that the rest agreed. */
export function fileGivesStatus({ columns, files }: Preview): boolean {
  return (
    files.some(({ status }) => status) ||
    columns.some(({ target }) =>
      ["STATUS", "SUBSCRIBED", "UNSUBSCRIBED", "CONFIRMED"].includes(target),
    )
  );
}
