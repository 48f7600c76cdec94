import type { Message } from "@dripline/db";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { emptyPayloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { ContentFormatType } from "../../../content/index.ts";
import { MessageType, PriorityType } from "../../../delivery/index.ts";
import { DEFAULT_HOLD_SECONDS, MAX_RECIPIENTS } from "../email-input.ts";
import { sendEmail } from "../send-email.ts";

const AttachmentInput = builder.inputType("AttachmentInput", {
  description: "A file to send with an email.",
  fields: (t) => ({
    name: t.string({ required: true, description: "Its file name." }),
    contentType: t.string({
      required: true,
      description: "Its media type, such as `application/pdf`.",
    }),
    content: t.string({ required: true, description: "Its bytes, in base64." }),
    contentId: t.string({
      description: "Makes it an inline image, for `cid:` and this in the body.",
    }),
  }),
});

const DigestInput = builder.inputType("DigestInput", {
  description:
    "Holds an email, so that others with the same key and recipient can go with it as one.",
  fields: (t) => ({
    key: t.string({
      required: true,
      description: "What these emails have in common, such as `comments`.",
    }),
    template: t.string({
      description:
        "The key of the template for two or more, which gets `items` and `count`. There is a default.",
    }),
    holdSeconds: t.int({
      description: `How long the first email waits for others: ${DEFAULT_HOLD_SECONDS} unless given.`,
    }),
  }),
});

const EmailSendInput = builder.inputType("EmailSendInput", {
  description: "A transactional email: either a `subject` and `body`, or a `template`.",
  fields: (t) => ({
    from: t.string({ required: true, description: "The sender's address." }),
    fromName: t.string({ description: "The sender's name." }),
    to: t.stringList({
      required: true,
      description: `Each gets a message of their own. With cc and bcc, up to ${MAX_RECIPIENTS}.`,
    }),
    cc: t.stringList({ description: "They get one copy, of the first recipient's email." }),
    bcc: t.stringList({ description: "The same, unseen." }),
    replyTo: t.string({ description: "Where replies go." }),
    subject: t.string({ description: "With Liquid. It overrides a template's." }),
    body: t.string({
      description: "With Liquid. Put other people's text in `variables`, where it stays text.",
    }),
    format: t.field({
      type: ContentFormatType,
      description: "The body's format: Markdown unless given.",
    }),
    template: t.string({ description: "A stored template's key." }),
    variables: t.field({ type: "JSONObject", description: "What the subject and body can use." }),
    attachments: t.field({ type: [AttachmentInput], description: "Up to 20, and 7 MB in all." }),
    priority: t.field({ type: PriorityType, description: "Normal unless given." }),
    sendAt: t.field({ type: "DateTime", description: "Not before this moment." }),
    idempotencyKey: t.string({
      description:
        "A repeat with this key sends nothing, and gives the same messages. With other content it is refused.",
    }),
    digest: t.field({ type: DigestInput, description: "Makes it part of a digest." }),
  }),
});

const EmailSendPayload = emptyPayloadType<Message[]>("EmailSendPayload", "A queued email.");
builder.objectField(EmailSendPayload, "messages", (t) =>
  t.field({
    type: [MessageType],
    description:
      "One for each address in `to`. The emails of a digest share theirs. Empty when there are user errors.",
    resolve: ({ result }) => result ?? [],
  }),
);

builder.mutationField("emailSend", (t) =>
  t.field({
    type: EmailSendPayload,
    description:
      "Queues an email on the transactional stream. It respects suppressions, and ignores list unsubscribes.",
    authScopes: { send: true },
    args: { input: t.arg({ type: EmailSendInput, required: true }) },
    resolve: (_root, { input }, context) =>
      toPayload(sendEmail(context.services, workspaceOf(context), input)),
  }),
);
