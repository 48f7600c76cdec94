import type { Consumer } from "@dripline/db";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import {
  CountPayload,
  DeletePayload,
  inPayload,
  payloadType,
} from "../../../../platform/graphql/payload.ts";
import { deleteConsumer, findConsumer } from "../../consumers/consumers.ts";
import { ConsumerInterface, keyOf, listConsumers } from "../../consumers/graphql/consumer.ts";
import { replayDispatches } from "../../consumers/settle-dispatches.ts";
import { TOPICS_HELP } from "../../events/topic-patterns.ts";
import { createGroup, updateGroup } from "../operations.ts";

const ACK_HELP = "How long a member has to answer, before the event goes to another.";
const ATTEMPTS_HELP = "How often an event is handed out, before it is a dead letter.";

const GroupType = builder.objectRef<Consumer>("ConsumerGroup").implement({
  description: "A queue of events for your own programs to pull. Each event goes to one of them.",
  interfaces: [ConsumerInterface],
  fields: (t) => ({
    ackSeconds: t.exposeInt("ackSeconds", { description: ACK_HELP }),
    maxAttempts: t.exposeInt("maxAttempts", { description: ATTEMPTS_HELP }),
  }),
});

const GroupInput = builder.inputType("ConsumerGroupInput", {
  description: "A consumer group's settings. A new one needs a name.",
  fields: (t) => ({
    name: t.string({ description: "Its name." }),
    topics: t.stringList({ description: `${TOPICS_HELP} A new one gets all unless given.` }),
    ackSeconds: t.int({ description: `${ACK_HELP} It starts as 30.` }),
    maxAttempts: t.int({ description: `${ATTEMPTS_HELP} It starts as 5.` }),
  }),
});

const GroupPayload = payloadType(GroupType);

builder.queryFields((t) => ({
  consumerGroups: t.field({
    type: [GroupType],
    description: "All of them, by name. A workspace can have 25.",
    resolve: (_root, _args, context) => listConsumers(context, "GROUP"),
  }),
  consumerGroup: t.field({
    type: GroupType,
    nullable: true,
    description: "One consumer group.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      findConsumer(context.services.db, keyOf(context, "GROUP", id)),
  }),
}));

builder.mutationFields((t) => ({
  consumerGroupCreate: t.field({
    type: GroupPayload,
    description: "Adds a consumer group, which gets what happens from now on.",
    args: { input: t.arg({ type: GroupInput, required: true }) },
    resolve: (_root, { input }, context) =>
      inPayload(context, (work) => createGroup(work, workspaceOf(context), input)),
  }),
  consumerGroupUpdate: t.field({
    type: GroupPayload,
    description:
      "Changes a consumer group. New topics apply to the events that it has yet to pull.",
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: GroupInput, required: true }) },
    resolve: (_root, { id, input }, context) =>
      inPayload(context, (work) => updateGroup(work, keyOf(context, "GROUP", id), input)),
  }),
  consumerGroupReplay: t.field({
    type: CountPayload,
    description: "Puts dead letters back in the queue, with all their attempts.",
    args: {
      id: t.arg.id({ required: true }),
      deliveryIds: t.arg.idList({ description: "All of them unless given." }),
    },
    resolve: (_root, { id, deliveryIds }, context) =>
      inPayload(context, (work) =>
        replayDispatches(work, keyOf(context, "GROUP", id), deliveryIds),
      ),
  }),
  consumerGroupDelete: t.field({
    type: DeletePayload,
    description: "Deletes a consumer group, with whatever is waiting in it.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      inPayload(context, (work) => deleteConsumer(work, keyOf(context, "GROUP", id))),
  }),
}));
