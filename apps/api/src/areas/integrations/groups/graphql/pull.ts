import { builder } from "../../../../platform/graphql/builder.ts";
import { recheckAccess } from "../../../../platform/graphql/context.ts";
import {
  CountPayload,
  emptyPayloadType,
  inPayload,
  toPayload,
} from "../../../../platform/graphql/payload.ts";
import type { Claim } from "../../consumers/claim-dispatches.ts";
import { keyOf } from "../../consumers/graphql/consumer.ts";
import { EventType } from "../../events/graphql/event.ts";
import { acknowledge, reject, retryLater } from "../operations.ts";
import { pullEvents } from "../pull-events.ts";

const PulledEventType = builder.objectRef<Claim>("PulledEvent").implement({
  description: "An event that one member of a group has in hand.",
  fields: (t) => ({
    receipt: t.exposeID("receipt", {
      description: "Answer with this. It counts until the event is handed out again.",
    }),
    attempt: t.exposeInt("attempt", { description: "1 the first time that it is handed out." }),
    event: t.expose("event", { type: EventType, description: "The event." }),
  }),
});

const PullPayload = emptyPayloadType<Claim[]>("ConsumerGroupPullPayload", "The outcome of a pull.");
builder.objectField(PullPayload, "deliveries", (t) =>
  t.field({
    type: [PulledEventType],
    description: "Empty if nothing came in time.",
    resolve: ({ result }) => result ?? [],
  }),
);

builder.mutationFields((t) => {
  const id = () => t.arg.id({ required: true, description: "The group." });
  const receipts = () =>
    t.arg.idList({
      required: true,
      description: "From a pull. Those that no longer count are passed over.",
    });
  const reason = () => t.arg.string({ description: "For the log." });
  return {
    consumerGroupPull: t.field({
      type: PullPayload,
      description: "Takes events from a group. Each comes back unless it is answered in time.",
      authScopes: { $all: { read: true, write: true } },
      args: {
        id: id(),
        limit: t.arg.int({ description: "The most to take: 10 unless given, at most 250." }),
        waitSeconds: t.arg.int({
          description: "How long to wait if there are none: 0 unless given, at most 50.",
        }),
      },
      resolve: (_root, args, context) =>
        toPayload(
          pullEvents(context.services, keyOf(context, "GROUP", args.id), args, {
            signal: context.openRequest.ended(),
            checkAccess: () => recheckAccess(context),
          }),
        ),
    }),
    consumerGroupAcknowledge: t.field({
      type: CountPayload,
      description: "Says that events have been handled.",
      args: { id: id(), receipts: receipts() },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => acknowledge(work, keyOf(context, "GROUP", args.id), args)),
    }),
    consumerGroupRetry: t.field({
      type: CountPayload,
      description: "Hands events back for later. One with no attempts left becomes a dead letter.",
      args: {
        id: id(),
        receipts: receipts(),
        afterSeconds: t.arg.int({ description: "30 unless given, at most a day." }),
        reason: reason(),
      },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => retryLater(work, keyOf(context, "GROUP", args.id), args)),
    }),
    consumerGroupReject: t.field({
      type: CountPayload,
      description: "Makes events dead letters at once.",
      args: { id: id(), receipts: receipts(), reason: reason() },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => reject(work, keyOf(context, "GROUP", args.id), args)),
    }),
  };
});
