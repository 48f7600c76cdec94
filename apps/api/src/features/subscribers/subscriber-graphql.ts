import { ConsentAction, ConsentSource, MembershipStatus } from "@dripline/db";
import { builder } from "../../platform/graphql/builder.ts";
import {
  connection,
  connectionType,
  newestFirst,
  pageArguments,
  pageCost,
} from "../../platform/graphql/connection.ts";

export const MembershipStatusType = builder.enumType(MembershipStatus, {
  name: "MembershipStatus",
  description: "Whether someone awaits confirmation, gets a list's mail, or has left it.",
});

const ConsentActionType = builder.enumType(ConsentAction, {
  name: "ConsentAction",
  description: "A step of consent. `SUBSCRIBED` is becoming active without a confirmation email.",
});

const ConsentSourceType = builder.enumType(ConsentSource, {
  name: "ConsentSource",
  description:
    "How a step of consent came about. `EARLIER_RECORD` is an opt-out kept from a deleted subscriber.",
});

const ConsentConnection = connectionType(
  builder.prismaObject("Consent", {
    description: "One entry in a membership's append-only history.",
    fields: (t) => ({
      id: t.exposeID("id", { description: "Its id." }),
      action: t.expose("action", { type: ConsentActionType, description: "What happened." }),
      source: t.expose("source", { type: ConsentSourceType, description: "How." }),
      ip: t.exposeString("ip", { nullable: true, description: "From which address." }),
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
      resolve: ({ id }, args, { services: { db } }) =>
        connection(args, {
          rows: (take, before) =>
            db.consent.findMany(newestFirst({ membershipId: id }, take, before)),
          count: () => db.consent.count({ where: { membershipId: id } }),
        }),
    }),
  }),
});

export const SubscriberType = builder.prismaObject("Subscriber", {
  description: "One address in a workspace.",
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
    memberships: t.relation("memberships", {
      description: "The lists that they are or were on.",
      query: { orderBy: { id: "asc" } },
    }),
  }),
});
