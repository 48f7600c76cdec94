import { ConsentAction, ConsentSource, MembershipStatus, type FormerAddress } from "@dripline/db";
import { scoped } from "../../../../platform/database/ids.ts";
import type { Totals } from "../../../../platform/database/totals.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connection,
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { consentHistory } from "../consent-history.ts";

export const MembershipStatusType = builder.enumType(MembershipStatus, {
  name: "MembershipStatus",
  description: "Whether someone awaits confirmation, gets a list's mail, or has left it.",
});

const ConsentActionType = builder.enumType(ConsentAction, {
  name: "ConsentAction",
  description: "A step of consent. `SUBSCRIBED` is becoming active without a confirmation email.",
});

export const ConsentSourceType = builder.enumType(ConsentSource, {
  name: "ConsentSource",
  description:
    "How a step of consent came about. `EARLIER_RECORD` is kept from a deleted or merged subscriber, or an earlier address. `UNDO` takes back a bulk unsubscribe.",
});

const ConsentConnection = connectionType(
  builder.prismaObject("Consent", {
    description: "One entry in a membership's append-only history.",
    fields: (t) => ({
      id: t.exposeID("id", { description: "Its id." }),
      action: t.expose("action", { type: ConsentActionType, description: "What happened." }),
      source: t.expose("source", { type: ConsentSourceType, description: "How." }),
      ip: t.exposeString("ip", { nullable: true, description: "From which address." }),
      ignoredFields: t.field({
        type: "JSONObject",
        description: "What a sign-up sent that the list's form does not take, as text by name.",
        resolve: ({ submitted }) =>
          (submitted as { ignored?: Record<string, string> } | null)?.ignored ?? {},
      }),
      occurredAt: t.expose("occurredAt", { type: "DateTime", description: "When." }),
    }),
  }),
);

builder.prismaObject("Membership", {
  description: "A subscriber's place on one list.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    status: t.expose("status", { type: MembershipStatusType, description: "Where it stands." }),
    list: t.relation("list", { description: "The list." }),
    createdAt: t.expose("createdAt", {
      type: "DateTime",
      description: "When they first signed up.",
    }),
    changedAt: t.expose("changedAt", {
      type: "DateTime",
      description: "When the status last changed.",
    }),
    consents: t.field({
      type: ConsentConnection,
      description: "Its history, newest first.",
      args: pageArguments(t),
      complexity: pageCost,
      resolve: ({ id }, args, context) => connection(args, consentHistory(context, id)),
    }),
  }),
});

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

builder.prismaObjectField("List", "subscriberCounts", (t) =>
  t.field({
    type: SubscriberCounts,
    description: "Its size, by status.",
    resolve: (list, _args, context) => context.totals(list.id),
  }),
);

const FormerAddressType = builder.objectRef<FormerAddress>("FormerAddress").implement({
  description: "An address that a subscriber has had. Their opt-outs cover it.",
  fields: (t) => ({
    email: t.string({ description: "The address.", resolve: ({ email }) => email ?? "" }),
    isAlias: t.exposeBoolean("isAlias", {
      description:
        "True if it was merged into theirs, and so still means them. False if it was edited away.",
    }),
  }),
});

export const SubscriberType = builder.prismaObject("Subscriber", {
  description: "One person in a workspace.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Their id." }),
    email: t.exposeString("email", {
      description: "Their address, in lower case, its domain in punycode.",
    }),
    name: t.exposeString("name", { nullable: true, description: "Their name." }),
    timeZone: t.exposeString("timeZone", {
      nullable: true,
      description: "Their IANA zone. Without one, each list's is used.",
    }),
    createdAt: t.expose("createdAt", {
      type: "DateTime",
      description: "When they were first added.",
    }),
    fields: t.expose("fields", {
      type: "JSONObject",
      description: "Their custom fields' values, by key.",
    }),
    deletedAt: t.expose("deletedAt", {
      type: "DateTime",
      nullable: true,
      description: "When they were deleted; that can be undone for 30 days.",
    }),
    leftEverything: t.exposeBoolean("leftEverything", {
      description: "Whether they opted out of all lists, future ones included.",
    }),
    formerAddresses: t.field({
      type: [FormerAddressType],
      description: "The other addresses that they have had, oldest first.",
      resolve: ({ id }, _args, context) =>
        context
          .loader("former addresses", async (ids) => {
            const rows = await context.services.db.formerAddress.findMany({
              where: { subscriberId: { in: [...ids] }, email: { not: null } },
              orderBy: { endedAt: "asc" },
            });
            return ids.map((each) => rows.filter(({ subscriberId }) => subscriberId === each));
          })
          .load(id),
    }),
    memberships: t.relation("memberships", {
      description: "The lists that they are or were on.",
      query: { orderBy: { id: "asc" } },
    }),
  }),
});

builder.queryField("subscriber", (t) =>
  t.prismaField({
    type: SubscriberType,
    nullable: true,
    description: "One subscriber, unless they have been deleted.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (query, _root, { id }, context) =>
      context.services.db.subscriber.findFirst({
        ...query,
        where: { ...scoped(workspaceOf(context), id), deletedAt: null },
      }),
  }),
);
