import { asId, scoped } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { payloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { tableConnection } from "../../../../platform/graphql/table-connection.ts";
import { cancelImport, createImport, startImport, updateImport } from "../operations.ts";
import { ImportType } from "./import.ts";
import { OptionsInput } from "./options.ts";

const ImportConnection = connectionType(ImportType);
const ImportPayload = payloadType(ImportType);

builder.queryFields((t) => ({
  import: t.prismaField({
    type: ImportType,
    nullable: true,
    description: "One import. Ask again while it is `READING` or `IMPORTING`.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (query, _root, { id }, context) =>
      context.services.db.import.findFirst({ ...query, where: scoped(workspaceOf(context), id) }),
  }),
  imports: t.field({
    type: ImportConnection,
    description: "The workspace's imports, newest first.",
    args: { ...pageArguments(t), listId: t.arg.id({ description: "Only those into this list." }) },
    complexity: pageCost,
    resolve(_root, { listId, ...page }, context) {
      const { db } = context.services;
      const where = {
        workspaceId: workspaceOf(context),
        listId: listId ? asId(listId) : undefined,
        status: { not: "UPLOADING" as const },
      };
      return tableConnection(page, db.import, where);
    },
  }),
}));

builder.mutationFields((t) => ({
  importCreate: t.field({
    type: ImportPayload,
    description:
      "Reads pasted text, for a preview. It changes no subscriber. Text past 2 MB goes to `POST /files/imports`.",
    args: {
      listId: t.arg.id({ required: true }),
      text: t.arg.string({
        required: true,
        description: "Addresses, or rows copied from a spreadsheet.",
      }),
      options: t.arg({ type: OptionsInput }),
    },
    resolve: (_root, { text, ...input }, context) =>
      toPayload(
        createImport(context.services, workspaceOf(context), { ...input, name: "Pasted text" }, [
          Buffer.from(text),
        ]),
      ),
  }),
  importUpdate: t.field({
    type: ImportPayload,
    description: "Changes the mapping or answers questions, and reads the file again.",
    args: {
      id: t.arg.id({ required: true }),
      options: t.arg({ type: OptionsInput, required: true }),
    },
    resolve: (_root, { id, options }, context) =>
      toPayload(updateImport(context.services, workspaceOf(context), id, options)),
  }),
  importStart: t.field({
    type: ImportPayload,
    description: "Starts an import that is `READY`, in the background. Asking twice does no harm.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(startImport(context.services, workspaceOf(context), id)),
  }),
  importCancel: t.field({
    type: ImportPayload,
    description: "Stops an import and removes its file. Whoever has been imported stays.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(cancelImport(context.services, workspaceOf(context), id)),
  }),
}));
