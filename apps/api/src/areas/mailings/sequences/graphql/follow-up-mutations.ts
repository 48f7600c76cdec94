import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { DeletePayload, inPayload, payloadType } from "../../../../platform/graphql/payload.ts";
import { ContentFormatType, presentationInput } from "../../../content/index.ts";
import {
  createFollowUp,
  deleteFollowUp,
  reorderFollowUps,
  updateFollowUp,
} from "../editing/follow-ups.ts";
import { DelayUnitType, FollowUpType, WeekdayType } from "./follow-up.ts";
import { SequencePayload } from "./sequence-mutations.ts";

const SendWindowInput = builder.inputType("SendWindowInput", {
  description: "Weekdays and a range of local time. It includes `from` and excludes `until`.",
  fields: (t) => ({
    days: t.field({
      type: [WeekdayType],
      required: true,
      description: "The days on which it opens; at least one.",
    }),
    from: t.string({ required: true, description: "When it opens, as `HH:MM`." }),
    until: t.string({
      description:
        "When it closes; `24:00` if left out. If not after `from`, that is on the next day.",
    }),
  }),
});

export const FollowUpInput = builder.inputType("FollowUpInput", {
  description: "A follow-up's content and timing. On update, an omitted field is unchanged.",
  fields: (t) => ({
    subject: t.string({ description: "The subject, with Liquid. Needed when creating." }),
    body: t.string({ description: "The body, with Liquid. A draft's may be empty." }),
    format: t.field({ type: ContentFormatType, description: "Markdown unless given." }),
    ...presentationInput(t),
    delay: t.int({
      description:
        "The wait after the previous one. Unless given, 0 for the first and 1 for others.",
    }),
    delayUnit: t.field({ type: DelayUnitType, description: "Days unless given." }),
    sendWindows: t.field({
      type: [SendWindowInput],
      description: "When it may go. None, or null, means at any time.",
    }),
    conditionSegmentId: t.id({
      description: "People outside this segment when it falls due pass over it.",
    }),
    published: t.boolean({ description: "A new follow-up is a draft unless this is true." }),
  }),
});

const FollowUpPayload = payloadType(FollowUpType);

export const CATCH_UP =
  "On publishing: whether people already past its place get it. By default they do at the end of the sequence, and do not in the middle.";

builder.mutationFields((t) => ({
  followUpCreate: t.field({
    type: FollowUpPayload,
    description: "Adds a follow-up at the end of a sequence.",
    args: {
      sequenceId: t.arg.id({ required: true }),
      input: t.arg({ type: FollowUpInput, required: true }),
      catchUp: t.arg.boolean({ description: CATCH_UP }),
    },
    resolve: (_root, args, context) =>
      inPayload(context, (work) => createFollowUp(work, workspaceOf(context), args)),
  }),
  followUpUpdate: t.field({
    type: FollowUpPayload,
    description:
      "Edits, publishes or unpublishes a follow-up. People waiting for it get the new text and time.",
    args: {
      id: t.arg.id({ required: true }),
      input: t.arg({ type: FollowUpInput, required: true }),
      catchUp: t.arg.boolean({ description: CATCH_UP }),
      draftOnly: t.arg.boolean({
        description: "Refuse the change if it is published, as an editor that saves itself should.",
      }),
    },
    resolve: (_root, args, context) =>
      inPayload(context, (work) => updateFollowUp(work, workspaceOf(context), args)),
  }),
  followUpReorder: t.field({
    type: SequencePayload,
    description:
      "Puts a sequence's follow-ups in a new order. Nobody gets one twice, and nobody misses one.",
    args: {
      sequenceId: t.arg.id({ required: true }),
      followUpIds: t.arg.idList({ required: true, description: "All of them, drafts included." }),
    },
    resolve: (_root, args, context) =>
      inPayload(context, (work) => reorderFollowUps(work, workspaceOf(context), args)),
  }),
  followUpDelete: t.field({
    type: DeletePayload,
    description: "Deletes a follow-up. People waiting for it move to the next; its history stays.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      inPayload(context, (work) => deleteFollowUp(work, workspaceOf(context), id)),
  }),
}));
