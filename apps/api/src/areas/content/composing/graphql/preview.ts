import { ContentFormat, type Message } from "@dripline/db";
import type { EmailWarning, TemplateProblem } from "@dripline/mailer";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { emptyPayloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { SENDS_MAIL } from "../../../../platform/security/permissions.ts";
import { MessageType } from "../../../delivery/index.ts";
import { previewEmail } from "../preview-email.ts";
import type { Review } from "../review-email.ts";
import { sendTestEmail } from "../test-email.ts";
import { presentationInput } from "./presentation.ts";

export const ContentFormatType = builder.enumType(ContentFormat, {
  name: "ContentFormat",
  description:
    "How a body is written. Markdown and HTML are set in a layout; MJML is a whole document.",
});

export const TemplateProblemType = builder.objectRef<TemplateProblem>("TemplateProblem").implement({
  description: "Why a template cannot be rendered.",
  fields: (t) => ({
    field: t.exposeString("field", { description: "`subject`, `preheader`, `body` or `layout`." }),
    message: t.exposeString("message", { description: "What is wrong." }),
    line: t.exposeInt("line", { nullable: true, description: "Where, counting from 1." }),
  }),
});

const WarningKind = builder.enumType("EmailWarningKind", {
  description: "What a warning is about. More may be added.",
  values: [
    "UNKNOWN_VARIABLE",
    "EMPTY_LINK",
    "MALFORMED_LINK",
    "MISSING_ALT_TEXT",
    "TOO_LARGE",
  ] as const,
});

export const EmailWarningType = builder.objectRef<EmailWarning>("EmailWarning").implement({
  description: "Something that can be sent, but is probably a mistake.",
  fields: (t) => ({
    kind: t.expose("kind", { type: WarningKind, description: "What it is about." }),
    field: t.exposeString("field", { description: "`subject`, `preheader` or `body`." }),
    message: t.exposeString("message", { description: "A sentence to show to the author." }),
    line: t.exposeInt("line", {
      nullable: true,
      description: "Where in the body, counting from 1.",
    }),
  }),
});

export const EmailPreview = builder.objectRef<Review>("EmailPreview").implement({
  description: "An email as a reader would get it, or why it cannot be rendered.",
  fields: (t) => ({
    subject: t.string({
      nullable: true,
      description: "The subject; null when there are problems.",
      resolve: (result) => (result.ok ? result.email.subject : null),
    }),
    html: t.string({
      nullable: true,
      description: "The HTML part; null for plain text too. Show it only in a sandboxed frame.",
      resolve: (result) => (result.ok ? result.email.html : null),
    }),
    text: t.string({
      nullable: true,
      description: "The text part.",
      resolve: (result) => (result.ok ? result.email.text : null),
    }),
    problems: t.field({
      type: [TemplateProblemType],
      description: "What saving would refuse.",
      resolve: (result) => (result.ok ? [] : result.problems),
    }),
    warnings: t.field({
      type: [EmailWarningType],
      description: "What saving would accept, but is worth a look.",
      resolve: (result) => result.warnings ?? [],
    }),
  }),
});

const contentFields = (
  t: PothosSchemaTypes.InputFieldBuilder<typeof builder.$inferSchemaTypes, "InputObject">,
) => ({
  subject: t.string({ required: true, description: "The subject, with Liquid." }),
  body: t.string({ required: true, description: "The body, with Liquid." }),
  format: t.field({ type: ContentFormatType, required: true, description: "The body's format." }),
  ...presentationInput(t),
  sequenceId: t.id({
    description: "Render it as a follow-up of this sequence, with samples of its pace links.",
  }),
  broadcast: t.boolean({ description: "Render it as a broadcast, with a sample of its web link." }),
});

const EmailPreviewInput = builder.inputType("EmailPreviewInput", {
  description: "Content to render, saved or not.",
  fields: (t) => ({
    ...contentFields(t),
    listId: t.id({ description: "The list whose look and footer it gets. A sample unless given." }),
    subscriberId: t.id({
      description:
        "Whose details it shows. A sample reader's unless given. Its links stay samples.",
    }),
    confirmation: t.boolean({
      description:
        "Render it as the list's confirmation email: with `confirm_url`, without a reader.",
    }),
  }),
});

const EmailTestInput = builder.inputType("EmailTestInput", {
  description: "Content to send as a test, saved or not.",
  fields: (t) => ({
    ...contentFields(t),
    listId: t.id({ required: true, description: "The list whose sender and footer it gets." }),
    to: t.string({ required: true, description: "Who gets it." }),
  }),
});

const EmailTestPayload = emptyPayloadType<Message>("EmailTestPayload", "A queued test.");
builder.objectField(EmailTestPayload, "message", (t) =>
  t.expose("result", { type: MessageType, nullable: true, description: "Its ledger row." }),
);

builder.queryField("emailPreview", (t) =>
  t.field({
    type: EmailPreview,
    description: "Renders content for one reader, with the code that sends.",
    args: { input: t.arg({ type: EmailPreviewInput, required: true }) },
    complexity: 20_000,
    resolve: (_root, { input }, context) =>
      previewEmail(context.services, workspaceOf(context), input),
  }),
);

builder.mutationField("emailSendTest", (t) =>
  t.field({
    type: EmailTestPayload,
    description: "Sends one copy to an address of your choice, with [Test] before its subject.",
    authScopes: SENDS_MAIL,
    args: { input: t.arg({ type: EmailTestInput, required: true }) },
    resolve: (_root, { input }, context) =>
      toPayload(sendTestEmail(context.services, workspaceOf(context), input)),
  }),
);
