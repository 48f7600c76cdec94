import { MembershipStatus, type Subscriber } from "@dripline/db";
import { scoped } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connection,
  connectionType,
  pageArguments,
  pageCost,
  type PagedRows,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf, type Context } from "../../../../platform/graphql/context.ts";
import { parseInput } from "../../../../platform/input/parse-input.ts";
import { MembershipStatusType, SubscriberType } from "../../subscribers/graphql/subscriber.ts";
import {
  audienceCondition,
  countSubscribers,
  findSubscribers,
  searchSubscribers,
  selectionShape,
  type Selection,
} from "../audience.ts";
import { SEARCH, SelectionInput } from "./filter.ts";

export const SubscriberConnection = connectionType(SubscriberType);

export function subscriberRows(context: Context, selection: Selection): PagedRows<Subscriber> {
  const { db, clock } = context.services;
  const condition = (): ReturnType<typeof audienceCondition> =>
    audienceCondition(db, workspaceOf(context), selection, clock.now());
  return {
    rows: async (take, before) =>
      selection.search
        ? searchSubscribers(db, workspaceOf(context), await condition(), take, before)
        : findSubscribers(db, await condition(), take, before),
    serial: (subscriber) => subscriber.serial,
    count: async () =>
      (await storedCount(context, selection)) ?? countSubscribers(db, await condition()),
  };
}

/** Null for a selection that no stored total answers. */
async function storedCount(context: Context, selection: Selection): Promise<number | null> {
  const { db } = context.services;
  const workspaceId = workspaceOf(context);
  const { listId, status, tagId } = selection;
  const parts = Object.entries(selection).flatMap(([name, value]) => (value ? name : []));

  if (parts.length === 0) return (await context.totals(workspaceId))("subscribers");
  if (tagId && parts.length === 1) {
    const tag = await db.tag.findFirst({ where: scoped(workspaceId, tagId) });
    return tag ? (await context.totals(tag.id))("subscribers") : 0;
  }
  if (!listId || parts.length > (status ? 2 : 1)) return null;
  const list = await db.list.findFirst({
    where: scoped(workspaceId, listId),
    select: { id: true },
  });
  if (!list) return 0;
  const totals = await context.totals(list.id);
  return (status ? [status] : Object.values(MembershipStatus)).reduce(
    (sum, each) => sum + totals(`memberships.${each}`),
    0,
  );
}

builder.prismaObjectField("List", "subscribers", (t) =>
  t.field({
    type: SubscriberConnection,
    description: "Its subscribers, newest first.",
    args: {
      ...pageArguments(t),
      search: t.arg.string({ description: SEARCH }),
      status: t.arg({ type: MembershipStatusType, description: "Only those with this status." }),
    },
    complexity: pageCost,
    resolve: ({ id }, { search, status, ...page }, context) =>
      connection(page, subscriberRows(context, { listId: id, search, status })),
  }),
);

builder.queryField("subscribers", (t) =>
  t.field({
    type: SubscriberConnection,
    description: "The workspace's subscribers, newest first.",
    args: {
      ...pageArguments(t),
      search: t.arg.string({ description: SEARCH }),
      selection: t.arg({ type: SelectionInput, description: "Only these." }),
    },
    complexity: pageCost,
    resolve: (_root, { search, selection, ...page }, context) =>
      connection(
        page,
        subscriberRows(context, { search, ...parseInput(selectionShape, selection ?? {}) }),
      ),
  }),
);
