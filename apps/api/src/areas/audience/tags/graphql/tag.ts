import { Prisma, type Tag } from "@dripline/db";
import { searchText } from "../../../../platform/database/search-text.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { DeletePayload, payloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { sqlConnection } from "../../../../platform/graphql/table-connection.ts";
import { createTag, deleteTag, renameTag } from "../operations.ts";

export const TagType = builder.prismaObject("Tag", {
  description: "A label on subscribers. Letter case does not tell two apart.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    name: t.exposeString("name", { description: "Its name." }),
    subscriberCount: t.int({
      description: "How many have it.",
      resolve: async ({ id }, _args, context) => (await context.totals(id))("subscribers"),
    }),
  }),
});

const TagConnection = connectionType(TagType);
const TagPayload = payloadType(TagType);

builder.prismaObjectField("Subscriber", "tags", (t) =>
  t.field({
    type: [TagType],
    description: "Their tags, by name.",
    resolve: ({ id }, _args, context) => {
      const load = async (ids: readonly string[]): Promise<Tag[][]> => {
        const rows = await context.services.db.subscriberTag.findMany({
          where: { subscriberId: { in: [...ids] } },
          include: { tag: true },
          orderBy: { tag: { key: "asc" } },
        });
        return ids.map((each) =>
          rows.filter((row) => row.subscriberId === each).map((row) => row.tag),
        );
      };
      return context.loader("tags", load).load(id);
    },
  }),
);

builder.queryField("tags", (t) =>
  t.field({
    type: TagConnection,
    description: "The workspace's tags, newest first.",
    args: { ...pageArguments(t), search: t.arg.string({ description: "Part of a name." }) },
    complexity: pageCost,
    resolve: (_root, { search, ...page }, context) => {
      const pattern = `%${searchText(search)?.toLowerCase() ?? ""}%`;
      const rows = Prisma.sql`"Tag"
        WHERE "workspaceId" = ${workspaceOf(context)} AND comparable("key") LIKE comparable(${pattern})`;
      return sqlConnection<Tag>(page, context.services.db, rows);
    },
  }),
);

const TagInput = builder.inputType("TagInput", {
  description: "A tag's details.",
  fields: (t) => ({ name: t.string({ required: true, description: "Its name." }) }),
});

builder.mutationFields((t) => ({
  tagCreate: t.field({
    type: TagPayload,
    description: "Makes a tag. Tagging someone with a new name does so too.",
    args: { input: t.arg({ type: TagInput, required: true }) },
    resolve: (_root, { input }, context) =>
      toPayload(createTag(context.services, workspaceOf(context), input)),
  }),
  tagUpdate: t.field({
    type: TagPayload,
    description: "Renames a tag.",
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: TagInput, required: true }) },
    resolve: (_root, { id, input }, context) =>
      toPayload(renameTag(context.services, workspaceOf(context), id, input)),
  }),
  tagDelete: t.field({
    type: DeletePayload,
    description:
      "Takes a tag off everyone and deletes it. Refused while a segment or a sequence uses it.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(deleteTag(context.services, workspaceOf(context), id)),
  }),
}));
