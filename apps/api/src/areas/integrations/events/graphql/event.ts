import type { Event, Prisma } from "@dripline/db";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connection,
  connectionType,
  pageArguments,
  pageCost,
  type PagedRows,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf, type Context } from "../../../../platform/graphql/context.ts";
import { inPayload, payloadType } from "../../../../platform/graphql/payload.ts";
import { detailOf, summaryOf } from "../describe-event.ts";
import { cursorOf, positionOf } from "../position.ts";
import { addressesOf, type AddressedEvent } from "../public-event.ts";
import { publishEvent } from "../publish-event.ts";

export const EventType = builder.prismaObject("Event", {
  description: "A fact that happened.",
  fields: (t) => ({
    id: t.id({ description: "Its id.", resolve: ({ id }) => String(id) }),
    topic: t.exposeString("topic", { description: "Its kind, such as `message.bounced`." }),
    summary: t.string({ description: "Its kind, in words.", resolve: summaryOf }),
    detail: t.string({
      nullable: true,
      description: "The reason, the receiving server's words, or the name of the tag or sequence.",
      resolve: detailOf,
    }),
    data: t.expose("data", {
      type: "JSONObject",
      description: "Its facts, which differ by topic.",
    }),
    workspaceId: t.exposeID("workspaceId", { description: "The workspace that it happened in." }),
    subscriberId: t.exposeID("subscriberId", { nullable: true, description: "Whom it is about." }),
    email: t.string({
      nullable: true,
      description:
        "That subscriber's address as it is now, or else the message's or the suppression's.",
      resolve: (event: Event | AddressedEvent, _args, context) =>
        "email" in event ? event.email : loadAddress(context, event),
    }),
    listId: t.exposeID("listId", {
      nullable: true,
      description: "The list's id, even once that is deleted.",
    }),
    messageId: t.exposeID("messageId", { nullable: true, description: "The message's id." }),
    cursor: t.string({
      description: "Pass this as `after` to `events` or `eventStream`, to go on from here.",
      resolve: (event) => cursorOf(positionOf(event)),
    }),
    list: t.prismaField({
      type: "List",
      nullable: true,
      description: "The list that it concerns, unless that has been deleted.",
      resolve: (query, { listId }, _args, { services }) =>
        listId ? services.db.list.findUnique({ ...query, where: { id: listId } }) : null,
    }),
    message: t.prismaField({
      type: "Message",
      nullable: true,
      description: "The message that it concerns.",
      resolve: (query, { messageId }, _args, { services }) =>
        messageId ? services.db.message.findUnique({ ...query, where: { id: messageId } }) : null,
    }),
    occurredAt: t.expose("occurredAt", {
      type: "DateTime",
      description: "When Dripline recorded it.",
    }),
  }),
});

export const EventConnection = connectionType(EventType);

function loadAddress(context: Context, event: Event): Promise<string | null> {
  return context
    .loader("event addresses", (events: readonly Event[]) =>
      addressesOf(context.services.db, events),
    )
    .load(event);
}

function eventRows({ services: { db } }: Context, where: Prisma.EventWhereInput): PagedRows<Event> {
  return {
    rows: (take, before) =>
      db.event.findMany({
        where: { ...where, id: { lt: before ? BigInt(before) : undefined } },
        take,
        orderBy: { id: "desc" },
      }),
    count: () => db.event.count({ where }),
    serial: (event) => event.id,
  };
}

builder.prismaObjectField("Subscriber", "timeline", (t) =>
  t.field({
    type: EventConnection,
    description: "Everything that has happened to them, newest first.",
    args: pageArguments(t),
    complexity: pageCost,
    resolve: ({ id, workspaceId }, args, context) =>
      connection(args, eventRows(context, { workspaceId, subscriberId: id })),
  }),
);

const EventInput = builder.inputType("EventInput", {
  description: "Something that happened in your own system.",
  fields: (t) => ({
    name: t.string({
      required: true,
      description: "Such as `order.paid`. Its topic is this with `custom.` in front.",
    }),
    subscriberId: t.id({ description: "Whom it is about, by id." }),
    email: t.string({ description: "Whom it is about, by address." }),
    properties: t.field({ type: "JSONObject", description: "Anything else about it." }),
  }),
});

const EventPayload = payloadType(EventType);

builder.mutationField("eventPublish", (t) =>
  t.field({
    type: EventPayload,
    description:
      "Records an event of your own. It starts the sequences that have its name as their trigger.",
    args: { input: t.arg({ type: EventInput, required: true }) },
    resolve: (_root, { input }, context) =>
      inPayload(context, (work) => publishEvent(work, workspaceOf(context), input)),
  }),
);

builder.prismaObjectField("Message", "history", (t) =>
  t.field({
    type: EventConnection,
    description: "What has happened to it since it was queued, newest first.",
    args: pageArguments(t),
    complexity: pageCost,
    resolve: ({ id, workspaceId }, args, context) =>
      connection(args, eventRows(context, { workspaceId, messageId: id })),
  }),
);
