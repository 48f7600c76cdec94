import { FieldType } from "@dripline/db";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import {
  DeletePayload,
  inPayload,
  payloadType,
  toPayload,
} from "../../../../platform/graphql/payload.ts";
import { deleteField } from "../delete-field.ts";
import { formFieldsOf } from "../form-fields.ts";
import { createField, MAX_FIELDS, relabelField } from "../operations.ts";

export const FieldTypeType = builder.enumType(FieldType, {
  name: "FieldType",
  description: "What a custom field holds. A date is `YYYY-MM-DD`.",
});

const FieldObject = builder.prismaObject("Field", {
  description: "A custom field that every subscriber can have a value for.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    key: t.exposeString("key", {
      description: "Its name in `Subscriber.fields` and in templates: `{{ fields.key }}`.",
    }),
    label: t.exposeString("label", { description: "Its name for people." }),
    type: t.expose("type", { type: FieldTypeType, description: "What it holds." }),
  }),
});

const FieldPayload = payloadType(FieldObject);

builder.prismaObjectField("List", "formFields", (t) =>
  t.field({
    type: [FieldObject],
    description: "The custom fields that its sign-up forms ask for.",
    resolve: (list, _args, { services }) => formFieldsOf(services.db, list),
  }),
);

builder.queryField("fields", (t) =>
  t.field({
    type: [FieldObject],
    description: `The workspace's custom fields, oldest first. There are at most ${MAX_FIELDS}.`,
    resolve: (_root, _args, context) =>
      context.services.db.field.findMany({
        where: { workspaceId: workspaceOf(context) },
        orderBy: { id: "asc" },
      }),
  }),
);

const FieldCreateInput = builder.inputType("FieldCreateInput", {
  description: "A new custom field. Its key and type cannot be changed later.",
  fields: (t) => ({
    label: t.string({ required: true, description: "Its name for people." }),
    type: t.field({ type: FieldTypeType, required: true, description: "What it holds." }),
    key: t.string({ description: "Made from the label unless given." }),
  }),
});

const FieldUpdateInput = builder.inputType("FieldUpdateInput", {
  description: "What can be changed about a custom field.",
  fields: (t) => ({ label: t.string({ required: true, description: "Its name for people." }) }),
});

builder.mutationFields((t) => ({
  fieldCreate: t.field({
    type: FieldPayload,
    description: "Makes a custom field.",
    args: { input: t.arg({ type: FieldCreateInput, required: true }) },
    resolve: (_root, { input }, context) =>
      inPayload(context, (work) => createField(work, workspaceOf(context), input)),
  }),
  fieldUpdate: t.field({
    type: FieldPayload,
    description: "Changes a custom field's label.",
    args: {
      id: t.arg.id({ required: true }),
      input: t.arg({ type: FieldUpdateInput, required: true }),
    },
    resolve: (_root, { id, input }, context) =>
      toPayload(relabelField(context.services, workspaceOf(context), id, input)),
  }),
  fieldDelete: t.field({
    type: DeletePayload,
    description:
      "Deletes a custom field and everyone's value for it. Refused while a segment uses it.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(deleteField(context.services, workspaceOf(context), id)),
  }),
}));
