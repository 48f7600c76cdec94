import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf, type Context } from "../../../../platform/graphql/context.ts";
import { DeletePayload, payloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { addSubscriber } from "../add-subscriber.ts";
import type { Evidence } from "../change-consent.ts";
import { deleteSubscriber, restoreSubscriber } from "../delete-subscriber.ts";
import { eraseSubscriber } from "../erase-subscriber.ts";
import { tagSubscriber, untagSubscriber } from "../tag-subscriber.ts";
import { unsubscribeSubscriber } from "../unsubscribe.ts";
import { updateSubscriber } from "../update-subscriber.ts";
import { SubscriberType } from "./subscriber.ts";

export const SubscriberPayload = payloadType(SubscriberType);

const SubscriberInput = builder.inputType("SubscriberInput", {
  description:
    "A subscriber's details. On update, an omitted field is unchanged and null clears it.",
  fields: (t) => ({
    email: t.string({ description: "Their address. Needed when adding." }),
    name: t.string({ description: "Their name." }),
    timeZone: t.string({ description: "Their IANA zone, such as `Europe/London`." }),
    fields: t.field({
      type: "JSONObject",
      description: "Custom fields by key. Those left out are unchanged, and null removes one.",
    }),
    tags: t.stringList({
      description: "Tags to give them, by name, on top of those that they have.",
    }),
  }),
});

export function callerEvidence({ actor, ip }: Context): Evidence {
  return { source: actor?.userId ? "ADMIN" : "API", ip };
}

builder.mutationFields((t) => ({
  subscriberAdd: t.field({
    type: SubscriberPayload,
    description:
      "Adds someone who has already agreed: they are active at once, and the welcome sequence starts. It refuses an address that is on the list or has left it.",
    args: {
      listId: t.arg.id({ required: true }),
      input: t.arg({ type: SubscriberInput, required: true }),
    },
    resolve: (_root, { listId, input }, context) =>
      toPayload(
        addSubscriber(
          context.services,
          workspaceOf(context),
          listId,
          input,
          callerEvidence(context),
        ),
      ),
  }),
  subscriberUpdate: t.field({
    type: SubscriberPayload,
    description:
      "Changes a subscriber's details. A new zone moves their waiting follow-ups. A new address takes their opt-outs and their waiting mail with it.",
    args: {
      id: t.arg.id({ required: true }),
      input: t.arg({ type: SubscriberInput, required: true }),
    },
    resolve: (_root, { id, input }, context) =>
      toPayload(updateSubscriber(context.services, workspaceOf(context), id, input)),
  }),
  subscriberUnsubscribe: t.field({
    type: SubscriberPayload,
    description: "Takes someone off a list. Only their own confirmation brings them back.",
    args: { id: t.arg.id({ required: true }), listId: t.arg.id({ required: true }) },
    resolve: (_root, args, context) =>
      toPayload(
        unsubscribeSubscriber(
          context.services,
          workspaceOf(context),
          args,
          callerEvidence(context),
        ),
      ),
  }),
  subscriberTag: t.field({
    type: SubscriberPayload,
    description: "Gives a subscriber tags, by name. A new name makes the tag.",
    args: { id: t.arg.id({ required: true }), tags: t.arg.stringList({ required: true }) },
    resolve: (_root, args, context) =>
      toPayload(tagSubscriber(context.services, workspaceOf(context), args)),
  }),
  subscriberUntag: t.field({
    type: SubscriberPayload,
    description: "Takes tags off a subscriber, by name.",
    args: { id: t.arg.id({ required: true }), tags: t.arg.stringList({ required: true }) },
    resolve: (_root, args, context) =>
      toPayload(untagSubscriber(context.services, workspaceOf(context), args)),
  }),
  subscriberRestore: t.field({
    type: SubscriberPayload,
    description:
      "Undoes a deletion, with lists and places in sequences as they were. If the address was added again since, it gives that subscriber.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(restoreSubscriber(context.services, workspaceOf(context), id)),
  }),
  subscriberDelete: t.field({
    type: DeletePayload,
    description:
      "Deletes a subscriber from the workspace; that can be undone for 30 days. Their opt-outs and any suppression still hold.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(deleteSubscriber(context.services, workspaceOf(context), id)),
  }),
  subscriberErase: t.field({
    type: DeletePayload,
    description:
      "Removes a person's data everywhere, for good. The address can come back only by signing up and confirming.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(eraseSubscriber(context.services, workspaceOf(context), id)),
  }),
}));
