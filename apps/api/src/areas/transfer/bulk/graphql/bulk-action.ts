import { BulkActionKind, type BulkAction } from "@dripline/db";
import { scoped } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf, type Context } from "../../../../platform/graphql/context.ts";
import { payloadType, toPayload, type Payload } from "../../../../platform/graphql/payload.ts";
import { tableConnection } from "../../../../platform/graphql/table-connection.ts";
import { EXPECTED_COUNT } from "../../../../platform/input/expected-count.ts";
import { callerEvidence, SelectionInput } from "../../../audience/index.ts";
import { startBulkAction, undoBulkAction, type BulkRequest } from "../start-bulk-action.ts";

const KindType = builder.enumType(BulkActionKind, {
  name: "BulkActionKind",
  description: "What a bulk action does. `RESUBSCRIBE` is the undoing of an `UNSUBSCRIBE`.",
});

async function namesOf({ services }: Context, ids: readonly string[]): Promise<(string | null)[]> {
  const rows = await services.db.$queryRaw<{ id: string; name: string }[]>`
    SELECT * FROM (
      SELECT "id", "name" FROM "Tag" UNION ALL SELECT "id", "name" FROM "List" UNION ALL SELECT "id", "name" FROM "Sequence") named
    WHERE "id" = ANY(${ids}::uuid[])`;
  return ids.map((id) => rows.find((row) => row.id === id)?.name ?? null);
}

const BulkActionType = builder.prismaObject("BulkAction", {
  description:
    "One change to many subscribers. Up to 999 are done at once, and more in the background.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    kind: t.expose("kind", { type: KindType, description: "What it does." }),
    total: t.exposeInt("total", { description: "How many matched when it began." }),
    processed: t.exposeInt("processed", { description: "How many it has been through." }),
    changed: t.exposeInt("changed", {
      description: "How many of those it changed. The rest were so already, or had opted out.",
    }),
    createdAt: t.expose("createdAt", { type: "DateTime", description: "When it began." }),
    finishedAt: t.expose("finishedAt", {
      type: "DateTime",
      nullable: true,
      description: "Null while it runs.",
    }),
    targetName: t.string({
      nullable: true,
      description: "The tag, list or sequence that it is about, unless that has been deleted.",
      resolve: ({ targetId }, _args, context) =>
        targetId && context.loader("bulk targets", (ids) => namesOf(context, ids)).load(targetId),
    }),
    undoneAt: t.expose("undoneAt", {
      type: "DateTime",
      nullable: true,
      description: "When it was undone.",
    }),
    undoableUntil: t.field({
      type: "DateTime",
      nullable: true,
      description: "Until when `bulkActionUndo` applies. Null if it does not, or has been used.",
      resolve: ({ undoableUntil }, _args, { services }) =>
        undoableUntil && undoableUntil > services.clock.now() ? undoableUntil : null,
    }),
  }),
});

const BulkActionConnection = connectionType(BulkActionType);
const BulkActionPayload = payloadType(BulkActionType);

builder.queryFields((t) => ({
  bulkAction: t.field({
    type: BulkActionType,
    nullable: true,
    description: "One bulk action, for its progress.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      context.services.db.bulkAction.findFirst({ where: scoped(workspaceOf(context), id) }),
  }),
  bulkActions: t.field({
    type: BulkActionConnection,
    description: "The workspace's bulk actions, newest first.",
    args: pageArguments(t),
    complexity: pageCost,
    resolve: (_root, page, context) => {
      const where = { workspaceId: workspaceOf(context) };
      return tableConnection(page, context.services.db.bulkAction, where);
    },
  }),
}));

function start(kind: BulkActionKind) {
  return (
    _root: unknown,
    args: Omit<BulkRequest, "kind" | "source">,
    context: Context,
  ): Promise<Payload<BulkAction>> =>
    toPayload(
      startBulkAction(context.services, workspaceOf(context), {
        ...args,
        kind,
        source: callerEvidence(context).source,
      }),
    );
}

builder.mutationFields((t) => {
  const selected = {
    selection: t.arg({ type: SelectionInput, required: true }),
    expectedCount: t.arg.int({ description: EXPECTED_COUNT }),
  };
  const startSequences = t.arg.boolean({
    description: "Whether this may start sequences, and so send mail. It does not unless true.",
  });
  const type = BulkActionPayload;
  return {
    subscriberBulkTag: t.field({
      type,
      description: "Gives everyone selected a tag, by name. A new name makes the tag.",
      args: { ...selected, tag: t.arg.string({ required: true }), startSequences },
      resolve: start("TAG"),
    }),
    subscriberBulkUntag: t.field({
      type,
      description: "Takes a tag off everyone selected.",
      args: { ...selected, tagId: t.arg.id({ required: true }) },
      resolve: start("UNTAG"),
    }),
    subscriberBulkAddToList: t.field({
      type,
      description:
        "Makes everyone selected active on a list, except those who left it, and those who are active on no list.",
      args: { ...selected, listId: t.arg.id({ required: true }), startSequences },
      resolve: start("ADD_TO_LIST"),
    }),
    subscriberBulkStartSequence: t.field({
      type,
      description:
        "Starts a sequence for everyone selected who is active on its list and has never been in it.",
      args: { ...selected, sequenceId: t.arg.id({ required: true }) },
      resolve: start("START_SEQUENCE"),
    }),
    subscriberBulkUnsubscribe: t.field({
      type,
      description:
        "Takes everyone selected off one list, or off all their lists. `bulkActionUndo` takes it back within 30 days.",
      args: { ...selected, listId: t.arg.id({ description: "Left out, it is all their lists." }) },
      resolve: start("UNSUBSCRIBE"),
    }),
    subscriberBulkDelete: t.field({
      type,
      description: "Deletes everyone selected. `bulkActionUndo` brings them back within 30 days.",
      args: selected,
      resolve: start("DELETE"),
    }),
    subscriberBulkRestore: t.field({
      type,
      description: "Brings back the deleted subscribers who match the selection.",
      args: selected,
      resolve: start("RESTORE"),
    }),
    bulkActionUndo: t.field({
      type,
      description:
        "Undoes a bulk deletion or unsubscribe, finished or not. Whoever left by their own act, before or since, stays out. Gives the action that brings them back.",
      args: { id: t.arg.id({ required: true }) },
      resolve: (_root, { id }, context) =>
        toPayload(undoBulkAction(context.services, workspaceOf(context), id)),
    }),
  };
});
