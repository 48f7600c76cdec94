import { EventDeliveryStatus, type Consumer, type EventDelivery as Dispatch } from "@dripline/db";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf, type Context } from "../../../../platform/graphql/context.ts";
import { tableConnection } from "../../../../platform/graphql/table-connection.ts";
import { EventType } from "../../events/graphql/event.ts";
import { TOPICS_HELP } from "../../events/topic-patterns.ts";
import { readBacklogs, type Backlog } from "../backlog.ts";
import { eventsOf } from "../claim-dispatches.ts";
import type { ConsumerKey } from "../consumers.ts";
import type { Attempt } from "../settle-dispatches.ts";

export const AttemptType = builder.objectRef<Attempt>("EventDeliveryAttempt").implement({
  description: "How one try at a delivery ended.",
  fields: (t) => ({
    at: t.field({
      type: "DateTime",
      description: "When it ended.",
      resolve: ({ at }) => new Date(at),
    }),
    error: t.exposeString("error", {
      nullable: true,
      description: "What went wrong; null for success.",
    }),
    httpStatus: t.exposeInt("httpStatus", {
      nullable: true,
      description: "What a webhook's endpoint answered.",
    }),
    milliseconds: t.exposeInt("milliseconds", {
      nullable: true,
      description: "How long a webhook's endpoint took.",
    }),
  }),
});

const StatusType = builder.enumType("EventDeliveryStatus", {
  description: "Where a delivery stands. `DEAD` is a dead letter: only a replay tries it again.",
  values: Object.values(EventDeliveryStatus),
});

const DispatchType = builder.objectRef<Dispatch>("EventDelivery").implement({
  description: "One event on its way to one webhook or consumer group.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id, for a replay." }),
    status: t.expose("status", { type: StatusType, description: "Where it stands." }),
    event: t.field({
      type: EventType,
      nullable: true,
      description: "Null once it has been erased.",
      resolve: (dispatch, _args, context) =>
        context
          .loader("dispatched events", (dispatches: readonly Dispatch[]) =>
            eventsOf(context.services.db, dispatches),
          )
          .load(dispatch),
    }),
    nextAttemptAt: t.field({
      type: "DateTime",
      nullable: true,
      description:
        "The earliest moment for its next try. Null while one is under way, or if there will be none.",
      resolve: ({ status, receipt, dueAt }) => (status === "PENDING" && !receipt ? dueAt : null),
    }),
    attempts: t.field({
      type: [AttemptType],
      description: "Its last 20 tries, newest first.",
      resolve: ({ log }) => log as unknown as Attempt[],
    }),
  }),
});

const DispatchConnection = connectionType(DispatchType);

function backlogOf(context: Context, consumer: Consumer): Promise<Backlog> {
  return context
    .loader("backlogs", (consumers: readonly Consumer[]) =>
      readBacklogs(context.services.db, consumers),
    )
    .load(consumer);
}

export const ConsumerInterface = builder.interfaceRef<Consumer>("EventConsumer").implement({
  description: "What a webhook and a consumer group have in common.",
  resolveType: ({ kind }) => (kind === "WEBHOOK" ? "Webhook" : "ConsumerGroup"),
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    name: t.exposeString("name", { description: "Its name." }),
    topics: t.exposeStringList("topics", { description: TOPICS_HELP }),
    createdAt: t.expose("createdAt", {
      type: "DateTime",
      description: "It gets events from this moment on.",
    }),
    waitingCount: t.int({
      description: "How many events it has yet to handle, counted up to 10,000.",
      complexity: 200,
      resolve: async (consumer, _args, context) => (await backlogOf(context, consumer)).waiting,
    }),
    mayHaveMoreWaiting: t.boolean({
      description:
        "Whether `waitingCount` stopped short: at 10,000, or after looking through 20,000 events of any topic.",
      complexity: 200,
      resolve: async (consumer, _args, context) => (await backlogOf(context, consumer)).isPartial,
    }),
    deadCount: t.int({
      description: "How many dead letters it has.",
      complexity: 200,
      resolve: async (consumer, _args, context) => (await backlogOf(context, consumer)).dead,
    }),
    expiredCount: t.exposeInt("expiredCount", {
      description:
        "How many events were removed for their age before it had handled them, dead letters included.",
    }),
    expiredAt: t.expose("expiredAt", {
      type: "DateTime",
      nullable: true,
      description: "When that last happened.",
    }),
    deliveries: t.field({
      type: DispatchConnection,
      description:
        "The events that it has been handed, newest first. A group keeps none that it has acknowledged.",
      args: {
        status: t.arg({ type: StatusType, description: "Only these." }),
        ...pageArguments(t),
      },
      complexity: pageCost,
      resolve({ id }, args, { services: { db } }) {
        const where = { consumerId: id, status: args.status ?? undefined };
        return tableConnection(args, db.eventDelivery, where);
      },
    }),
  }),
});

export function keyOf(context: Context, kind: ConsumerKey["kind"], id: string): ConsumerKey {
  return { workspaceId: workspaceOf(context), kind, id };
}

export function listConsumers(context: Context, kind: ConsumerKey["kind"]): Promise<Consumer[]> {
  return context.services.db.consumer.findMany({
    where: { workspaceId: workspaceOf(context), kind },
    orderBy: { name: "asc" },
  });
}
