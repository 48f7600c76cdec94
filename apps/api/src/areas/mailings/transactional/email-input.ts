import { Priority } from "@dripline/db";
import { z } from "zod";
import { DAY, MINUTE } from "../../../platform/clock.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { clearable, emailAddress, line, parseInput } from "../../../platform/input/parse-input.ts";
import { typedMoment } from "../../../platform/input/typed-values.ts";
import { contentShape } from "../../content/index.ts";
import { senderName } from "../lists/sender-name.ts";

export const MAX_RECIPIENTS = 50;
export const DEFAULT_HOLD_SECONDS = 3 * MINUTE;
/** Postmark takes 10 MB after base64, which adds a third. */
const MAX_ATTACHMENT_BYTES = 7_000_000;
const MAX_BYTES_FOR_ALL_RECIPIENTS = 30_000_000;

const addresses = z
  .array(emailAddress)
  .max(MAX_RECIPIENTS)
  .nullish()
  .transform((given) => [...new Set(given)]);

const attachmentShape = z.object({
  name: line(200),
  contentType: z
    .string()
    .max(200)
    .regex(
      /^[\w.+-]+\/[\w.+-]+(; ?[\w-]+=[\w.-]+)*$/,
      "Enter a media type, such as application/pdf.",
    ),
  content: z
    .string()
    .transform((text) => text.replace(/\s/g, ""))
    .refine(isBase64, "Send the file's content in base64."),
  contentId: z
    .string()
    .regex(/^[\w.@-]{1,100}$/, "Use only letters, digits and . _ @ -.")
    .nullish(),
});

export const variablesShape: z.ZodType<Record<string, unknown>> = z
  .record(z.string(), z.unknown())
  .refine(
    (variables) => JSON.stringify(variables).length <= 500_000,
    "Keep these under 500,000 characters of JSON.",
  );

const emailShape = z.object({
  from: emailAddress,
  fromName: clearable(senderName).optional(),
  to: addresses,
  cc: addresses,
  bcc: addresses,
  replyTo: clearable(emailAddress).optional(),
  subject: contentShape.subject.nullish(),
  body: contentShape.body.nullish(),
  format: contentShape.format.nullish(),
  template: line(100).nullish(),
  variables: variablesShape.nullish(),
  attachments: z.array(attachmentShape).max(20).nullish(),
  priority: z.enum(Priority).nullish(),
  // Text is for callers that do not come through GraphQL.
  sendAt: z
    .union([z.date(), typedMoment])
    .refine((moment) => moment.getUTCFullYear() < 2200, "Choose a moment before the year 2200.")
    .nullish(),
  idempotencyKey: z.string().min(1).max(255).nullish(),
  digest: z
    .object({
      key: line(200),
      template: line(100).nullish(),
      holdSeconds: z
        .int()
        .min(1)
        .max(7 * DAY)
        .nullish(),
    })
    .nullish(),
});

export type EmailInput = z.infer<typeof emailShape>;

export function attachedBytes({ attachments }: EmailInput): number {
  return (attachments ?? []).reduce(
    (sum, { content }) => sum + Buffer.byteLength(content, "base64"),
    0,
  );
}

/** Nobody gets it twice: an address counts in the first of to, cc and bcc that names it. */
export function parseEmail(given: unknown): EmailInput {
  const input = parseInput(emailShape, given);
  const { to, template, digest } = input;
  const cc = input.cc.filter((address) => !to.includes(address));
  const bcc = input.bcc.filter((address) => !to.includes(address) && !cc.includes(address));

  if (to.length === 0) throw refusal("INVALID", "to", "Give at least one recipient.");
  if (to.length + cc.length + bcc.length > MAX_RECIPIENTS) {
    throw refusal(
      "INVALID",
      "to",
      `An email can have at most ${MAX_RECIPIENTS} recipients, counting cc and bcc.`,
    );
  }
  if (template && (input.body || input.format))
    throw refusal("INVALID", "template", "Give a template or a body, not both.");
  if (!template && !input.body?.trim())
    throw refusal("INVALID", "body", "Give a body or a template.");
  if (!template && !input.subject) throw refusal("INVALID", "subject", "This is required.");

  const bytes = attachedBytes(input);
  if (bytes > MAX_ATTACHMENT_BYTES)
    throw refusal("INVALID", "attachments", "Attachments can be 7 MB in all.");
  if (bytes * to.length > MAX_BYTES_FOR_ALL_RECIPIENTS) {
    throw refusal(
      "INVALID",
      "to",
      "With attachments this large, send to fewer people at a time: 30 MB across all copies.",
    );
  }
  if (digest && (cc.length + bcc.length + bytes > 0 || input.sendAt)) {
    throw refusal(
      "INVALID",
      "digest",
      "An email in a digest cannot have cc, bcc, attachments or a send time.",
    );
  }
  return { ...input, cc, bcc };
}

/** Looks for one wrong character: a pattern that spans megabytes can overflow V8's stack. */
function isBase64(text: string): boolean {
  return text !== "" && text.length % 4 === 0 && !/[^\w+/=]|=[^=]|===/.test(text);
}
