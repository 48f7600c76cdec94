import iconv from "iconv-lite";
import { z } from "zod";
import { DATE_ORDERS } from "../../../../platform/input/dates.ts";
import { line, timeZone } from "../../../../platform/input/parse-input.ts";
import { LIMITS } from "../files/limits.ts";

export const COLUMN_TARGETS = {
  IGNORE: "Left out.",
  EMAIL: "The address.",
  NAME: "The whole name.",
  FIRST_NAME: "The first name.",
  MIDDLE_NAME: "The middle name.",
  LAST_NAME: "The last name.",
  TAGS: "Tags, separated by commas, semicolons or bars.",
  TIME_ZONE: "A time zone such as Europe/London.",
  FIELD: "A custom field.",
  ATTRIBUTES: "Several custom fields in one cell, as JSON or a Python dictionary.",
  STATUS: "A word such as subscribed, unsubscribed or bounced.",
  SUBSCRIBED: "Yes or no, where no means unsubscribed.",
  CONFIRMED: "Yes, no or a date, where no means that they have yet to confirm.",
  UNSUBSCRIBED: "Yes or a date for those who unsubscribed.",
  BOUNCED: "Yes or a date for addresses that bounced.",
  COMPLAINED: "Yes or a date for those who reported spam.",
  DELETED: "Yes or a date for rows to leave out.",
  SUBSCRIBED_AT: "When they signed up.",
  CONSENT_AT: "When they gave consent.",
  CONSENT_IP: "The IP address that they gave it from.",
  CONSENT_SOURCE: "How they gave it.",
  SUPPRESSION_REASON: "Why the address is suppressed, as Dripline exports it.",
  SUPPRESSION_DETAIL: "A note on the suppression.",
  SUPPRESSED_AT: "When the address was suppressed.",
  LAST_FOLLOW_UP: "The number or subject of the last follow-up that they had.",
  LAST_FOLLOW_UP_AT: "When they had it.",
};
export type ColumnTarget = keyof typeof COLUMN_TARGETS;

export const MEANINGS = {
  ACTIVE: "Subscribed",
  PENDING: "Not confirmed, so not mailed",
  UNSUBSCRIBED: "Unsubscribed",
  BOUNCED: "Bounced",
  COMPLAINED: "Reported spam",
  SUPPRESSED: "Never to be mailed",
  SKIP: "Leave out",
};
export type Meaning = keyof typeof MEANINGS;

const oneOf = <Name extends string>(names: readonly Name[]): z.ZodType<Name> =>
  z.enum(names, { error: `Use one of ${names.join(", ")}.` });
const meaning = oneOf(Object.keys(MEANINGS) as Meaning[]);
const name = z.string().max(1000);

export const importOptions = z.object({
  encoding: line(40)
    .refine(
      (text) => !/base64|hex/i.test(text) && iconv.encodingExists(text),
      "That is not an encoding. Use a name such as utf-8 or windows-1252.",
    )
    .nullish(),
  separator: z
    .string()
    .transform((text) => (/^(tab|\\t)$/i.test(text) ? "\t" : text))
    .refine((text) => /^[^"\r\n]$/.test(text), 'Use one character, or the word "tab".')
    .nullish(),
  dateOrder: oneOf(DATE_ORDERS).nullish(),
  timeZone: timeZone.nullish(),
  columns: z
    .array(
      z.object({
        column: name,
        target: oneOf(Object.keys(COLUMN_TARGETS) as ColumnTarget[]),
        fieldKey: line(100).nullish(),
        fieldType: oneOf(["TEXT", "NUMBER", "DATE", "BOOLEAN"] as const).nullish(),
      }),
    )
    .max(LIMITS.columns)
    .nullish(),
  statuses: z
    .array(z.object({ column: name.nullish(), value: name, meaning }))
    .max(1000)
    .nullish(),
  files: z
    .array(z.object({ file: name.nullish(), meaning }))
    .max(1000)
    .nullish(),
  tags: z.array(line(100)).max(20).nullish(),
  everyoneAgreed: z.boolean().nullish(),
  keepExisting: z.boolean().nullish(),
  startSequence: z.boolean().nullish(),
  continueSequence: z.boolean().nullish(),
});
export type ImportOptions = z.infer<typeof importOptions>;
