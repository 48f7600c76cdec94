import { MembershipStatus, type Subscriber } from "@dripline/db";
import { builder } from "../../platform/graphql/builder.ts";
import {
  connection,
  connectionType,
  pageArguments,
  pageCost,
  type PagedRows,
} from "../../platform/graphql/connection.ts";
import { workspaceOf, type Context } from "../../platform/graphql/context.ts";
import { scoped } from "../../platform/ids.ts";
import type { Totals } from "../../platform/totals.ts";
import { countSubscribers, findSubscribers, type SubscriberFilter } from "./find-subscribers.ts";
import { MembershipStatusType, SubscriberType } from "./subscriber-graphql.ts";

const SubscriberConnection = connectionType(SubscriberType);
const SEARCH = "Part of an address or a name, in any letter case.";

function subscriberRows(context: Context, filter: SubscriberFilter): PagedRows<Subscriber> {
  const { db } = context.services;
  return {
    rows: (take, before) => findSubscribers(db, filter, take, before),
    serial: (subscriber) => subscriber.serial,
    async count() {
      const { workspaceId, listId, status, search } = filter;
      if (search?.trim() || (status && !listId)) return countSubscribers(db, filter);
      if (!listId) return (await context.totals(workspaceId))("subscribers");
      const totals = await context.totals(listId);
      const statuses = status ? [status] : Object.values(MembershipStatus);
      return statuses.reduce((sum, each) => sum + totals(`memberships.${each}`), 0);
    },
  };
}

const SubscriberCounts = builder.objectRef<Totals>("SubscriberCounts").implement({
  description: "How many subscribers a list has, from stored totals.",
  fields: (t) => ({
    active: t.int({
      description: "Subscribed.",
      resolve: (totals) => totals("memberships.ACTIVE"),
    }),
    pending: t.int({
      description: "Yet to confirm.",
      resolve: (totals) => totals("memberships.PENDING"),
    }),
    unsubscribed: t.int({
      description: "Those who left.",
      resolve: (totals) => totals("memberships.UNSUBSCRIBED"),
    }),
  }),
});

builder.prismaObjectFields("List", (t) => ({
  subscriberCounts: t.field({
    type: SubscriberCounts,
    description: "Its size, by status.",
    resolve: (list, _args, context) => context.totals(list.id),
  }),
  subscribers: t.field({
    type: SubscriberConnection,
    description: "Its subscribers, newest first.",
    args: {
      ...pageArguments(t),
      search: t.arg.string({ description: SEARCH }),
      status: t.arg({ type: MembershipStatusType, description: "Only those with this status." }),
    },
    complexity: pageCost,
    resolve: ({ id, workspaceId }, { search, status, ...page }, context) =>
      connection(page, subscriberRows(context, { workspaceId, listId: id, search, status })),
  }),
}));

builder.queryFields((t) => ({
  subscriber: t.prismaField({
    type: SubscriberType,
    nullable: true,
    description: "One subscriber.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (query, _root, { id }, context) =>
      context.services.db.subscriber.findFirst({
        ...query,
        where: { ...scoped(workspaceOf(context), id), deletedAt: null },
      }),
  }),
  subscribers: t.field({
    type: SubscriberConnection,
    description: "Everyone in the workspace, newest first.",
    args: { ...pageArguments(t), search: t.arg.string({ description: SEARCH }) },
    complexity: pageCost,
    resolve: (_root, { search, ...page }, context) =>
      connection(page, subscriberRows(context, { workspaceId: workspaceOf(context), search })),
  }),
}));
