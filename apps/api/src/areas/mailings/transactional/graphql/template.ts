import { z } from "zod";
import { scoped } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { describedFields } from "../../../../platform/graphql/described-fields.ts";
import { DeletePayload, inPayload, payloadType } from "../../../../platform/graphql/payload.ts";
import { tableConnection } from "../../../../platform/graphql/table-connection.ts";
import { parseInput } from "../../../../platform/input/parse-input.ts";
import { ContentFormatType, contentShape, EmailPreview } from "../../../content/index.ts";
import { variablesShape } from "../email-input.ts";
import { deleteTemplate, saveTemplate, tryRenderTemplate } from "../templates.ts";

const TEXT = {
  key: "What `emailSend` calls it.",
  name: "Its name for people.",
  subject: "Its subject, with Liquid.",
  body: "Its body, with Liquid.",
};
const FORMAT = "The body's format.";
const SAMPLE = "Variables to preview and check it with.";

const TemplateType = builder.prismaObject("EmailTemplate", {
  description: "A stored email for `emailSend`, or for a digest.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    ...describedFields(TEXT, (name, description) => t.exposeString(name, { description })),
    format: t.expose("format", { type: ContentFormatType, description: FORMAT }),
    sampleVariables: t.expose("sampleVariables", { type: "JSONObject", description: SAMPLE }),
    updatedAt: t.expose("updatedAt", { type: "DateTime", description: "When it was last saved." }),
  }),
});

const TemplateInput = builder.inputType("EmailTemplateInput", {
  description: "A template's content. On update, an omitted field is unchanged.",
  fields: (t) => ({
    ...describedFields(TEXT, (_name, description) => t.string({ description })),
    format: t.field({ type: ContentFormatType, description: FORMAT }),
    sampleVariables: t.field({ type: "JSONObject", description: SAMPLE }),
  }),
});

const TemplateConnection = connectionType(TemplateType);
const TemplatePayload = payloadType(TemplateType);

const previewInput = z.object({
  subject: z.string().max(2000).default(""),
  body: contentShape.body.default(""),
  format: contentShape.format.default("MARKDOWN"),
  sampleVariables: variablesShape.nullish(),
});

builder.queryFields((t) => ({
  emailTemplate: t.field({
    type: TemplateType,
    nullable: true,
    description: "One template.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      context.services.db.emailTemplate.findFirst({ where: scoped(workspaceOf(context), id) }),
  }),
  emailTemplates: t.field({
    type: TemplateConnection,
    description: "The workspace's templates, newest first.",
    args: pageArguments(t),
    complexity: pageCost,
    resolve: (_root, page, context) => {
      const where = { workspaceId: workspaceOf(context) };
      return tableConnection(page, context.services.db.emailTemplate, where);
    },
  }),
  emailTemplatePreview: t.field({
    type: EmailPreview,
    description: "Renders a template, saved or not, on its sample variables.",
    args: { input: t.arg({ type: TemplateInput, required: true }) },
    complexity: 20_000,
    resolve: (_root, { input }) => {
      const { sampleVariables, ...content } = parseInput(previewInput, input);
      return tryRenderTemplate(content, sampleVariables ?? {});
    },
  }),
}));

builder.mutationFields((t) => {
  const id = t.arg.id({ required: true });
  const input = t.arg({ type: TemplateInput, required: true });
  return {
    emailTemplateCreate: t.field({
      type: TemplatePayload,
      description: "Stores a template.",
      args: { input },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => saveTemplate(work, workspaceOf(context), args)),
    }),
    emailTemplateUpdate: t.field({
      type: TemplatePayload,
      description: "Changes a template. Emails that are already queued keep their text.",
      args: { id, input },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => saveTemplate(work, workspaceOf(context), args)),
    }),
    emailTemplateDelete: t.field({
      type: DeletePayload,
      description: "Deletes a template. Sends that name it are refused from then on.",
      args: { id },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => deleteTemplate(work, workspaceOf(context), args.id)),
    }),
  };
});
