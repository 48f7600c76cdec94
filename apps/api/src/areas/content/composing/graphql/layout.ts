import { BUILT_IN_LAYOUTS } from "@dripline/mailer";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { DeletePayload, inPayload, payloadType } from "../../../../platform/graphql/payload.ts";
import { builtInLayout, findLayout, type AnyLayout } from "../find-layout.ts";
import { createLayout, deleteLayout, updateLayout } from "../layouts.ts";
import { previewLayout } from "../preview-email.ts";
import { EmailPreview } from "./preview.ts";

const MJML = "A whole MJML document, with `{{ content }}` inside an `<mj-text>`.";

const LayoutType = builder.objectRef<AnyLayout>("Layout").implement({
  description: "The frame round a Markdown or HTML email.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id. A built-in one's is the same everywhere." }),
    name: t.exposeString("name", { description: "Its name, which readers do not see." }),
    mjml: t.exposeString("mjml", { description: MJML }),
    description: t.exposeString("description", {
      nullable: true,
      description: "What a built-in one looks like.",
    }),
    builtIn: t.boolean({
      description: "Whether it comes with Dripline, and so cannot be changed.",
      resolve: ({ id }) => Boolean(builtInLayout(id)),
    }),
  }),
});

const LayoutPayload = payloadType(LayoutType);

const LayoutInput = builder.inputType("LayoutInput", {
  description: "A layout. A new one needs both fields. On update, an omitted field is unchanged.",
  fields: (t) => ({
    name: t.string({ description: "Its name, which no other layout has." }),
    mjml: t.string({ description: MJML }),
  }),
});

builder.queryFields((t) => ({
  layout: t.field({
    type: LayoutType,
    nullable: true,
    description: "One layout.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) => findLayout(context.services.db, workspaceOf(context), id),
  }),
  layouts: t.field({
    type: [LayoutType],
    description: "The built-in layouts, then the workspace's own by name. It has at most 100.",
    resolve: async (_root, _args, context) => {
      const where = { workspaceId: workspaceOf(context) };
      const own = await context.services.db.layout.findMany({ where, orderBy: { name: "asc" } });
      return [...BUILT_IN_LAYOUTS, ...own];
    },
  }),
  layoutPreview: t.field({
    type: EmailPreview,
    description: "Renders a sample email in a layout, saved or not.",
    args: {
      mjml: t.arg.string({ required: true, description: MJML }),
      listId: t.arg.id({ description: "The list whose logo, colour and footer it gets." }),
    },
    complexity: 20_000,
    resolve: (_root, args, context) => previewLayout(context.services, workspaceOf(context), args),
  }),
}));

builder.mutationFields((t) => {
  const id = t.arg.id({ required: true });
  const input = t.arg({ type: LayoutInput, required: true });
  return {
    layoutCreate: t.field({
      type: LayoutPayload,
      description: "Makes a layout. A mistake in it is refused, with its line.",
      args: { input },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => createLayout(work, workspaceOf(context), args.input)),
    }),
    layoutUpdate: t.field({
      type: LayoutPayload,
      description: "Changes a layout, for all mail that has yet to go and for web versions.",
      args: { id, input },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => updateLayout(work, workspaceOf(context), args)),
    }),
    layoutDelete: t.field({
      type: DeletePayload,
      description: "Deletes a layout. Refused while a follow-up or a broadcast uses it.",
      args: { id },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => deleteLayout(work, workspaceOf(context), args.id)),
    }),
  };
});
