import type { Database, List } from "@dripline/db";
import { z } from "zod";
import type { Config } from "../../../platform/config/config.ts";
import { asId } from "../../../platform/database/ids.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import {
  clearable,
  emailAddress,
  line,
  parseInput,
  timeZone,
  webAddress,
} from "../../../platform/input/parse-input.ts";
import { typedColor } from "../../../platform/input/typed-values.ts";
import { formFieldsOf } from "../../audience/index.ts";
import {
  checkContent,
  confirmationVariables,
  contentShape,
  type ListDetails,
} from "../../content/index.ts";
import { senderName } from "./sender-name.ts";

const listShape = z.object({
  name: line(100),
  description: clearable(z.string().trim().max(1000)),
  fromEmail: emailAddress,
  fromName: senderName,
  replyTo: clearable(emailAddress),
  permissionReminder: z.string().trim().min(1).max(500),
  company: line(100),
  address: line(200),
  city: line(100),
  state: clearable(line(100)),
  postalCode: clearable(line(20)),
  country: line(100),
  phone: clearable(line(40)),
  timeZone,
  doubleOptIn: z.boolean(),
  formOpen: z.boolean(),
  isPublic: z.boolean(),
  hasArchive: z.boolean(),
  tracksOpens: z.boolean(),
  tracksClicks: z.boolean(),
  formFieldIds: z
    .array(z.string().transform(asId))
    .max(20)
    .nullable()
    .transform((ids) => [...new Set(ids)]),
  thankYouUrl: clearable(webAddress),
  alreadySubscribedUrl: clearable(webAddress),
  brandColor: clearable(typedColor),
  logoId: clearable(z.string().transform(asId)),
  confirmationSubject: contentShape.subject,
  confirmationBody: contentShape.body,
  confirmationFormat: contentShape.format,
});

export type ListSettings = z.infer<typeof listShape>;

const DEFAULTS: Partial<ListSettings> = {
  description: null,
  replyTo: null,
  state: null,
  postalCode: null,
  phone: null,
  timeZone: "UTC",
  doubleOptIn: true,
  formOpen: true,
  isPublic: false,
  hasArchive: false,
  tracksOpens: true,
  tracksClicks: true,
  formFieldIds: [],
  thankYouUrl: null,
  alreadySubscribedUrl: null,
  brandColor: null,
  logoId: null,
  confirmationSubject: "Confirm your subscription to {{ list.name }}",
  confirmationBody: [
    "# One more step",
    "Please confirm that you want emails from {{ list.name }}.",
    '[Confirm my subscription]({{ confirm_url }} "button")',
    "If you did not sign up, ignore this email and you will not be subscribed.",
  ].join("\n\n"),
  confirmationFormat: "MARKDOWN",
};

export function parseNewList(input: object): ListSettings {
  const given = Object.entries(input).filter(([, value]) => value !== null && value !== undefined);
  return parseInput(listShape, { ...DEFAULTS, ...Object.fromEntries(given) });
}

export function parseListChanges(input: object): Partial<ListSettings> {
  return parseInput(listShape.partial(), input);
}

export async function checkFormFields(
  db: Database,
  workspaceId: string,
  formFieldIds: string[] = [],
): Promise<void> {
  const fields = await formFieldsOf(db, { workspaceId, formFieldIds });
  if (fields.length < formFieldIds.length)
    throw refusal("NOT_FOUND", "formFieldIds", "One of these fields does not exist.");
}

export async function checkLogo(
  db: Database,
  workspaceId: string,
  logoId?: string | null,
): Promise<void> {
  if (!logoId) return;
  const where = { id: logoId, workspaceId };
  found(await db.image.findFirst({ where, select: { id: true } }), "image", "logoId");
}

export async function checkConfirmationEmail(
  config: Config,
  list: ListDetails & Pick<List, `confirmation${"Subject" | "Body" | "Format"}`>,
): Promise<void> {
  const variables = confirmationVariables(config, list);
  const { link } = await checkContent(
    {
      subject: list.confirmationSubject,
      body: list.confirmationBody,
      format: list.confirmationFormat,
    },
    { listFooter: false, brand: {}, variables, linkVariable: "confirm_url" },
    { subject: "confirmationSubject", body: "confirmationBody" },
  );
  if (!link?.isOffered) {
    throw refusal(
      "INVALID",
      "confirmationBody",
      link?.isUsed
        ? "The link to {{ confirm_url }} is hidden or changed, so nobody can confirm. Make {{ confirm_url }} the whole address of a link that readers can see."
        : "Add a link to {{ confirm_url }}, or nobody can confirm.",
    );
  }
}
