import { DelayUnit } from "@dripline/db";
import { scoped } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { SegmentType } from "../../../audience/index.ts";
import { ContentFormatType } from "../../../content/index.ts";
import { MessageCounts } from "../../../delivery/index.ts";
import { sendWindowsOf } from "../editing/follow-up-input.ts";
import { WEEKDAYS, type SendWindow } from "../schedule/send-windows.ts";

export const WeekdayType = builder.enumType("Weekday", {
  description: "A day of the week, in the reader's zone.",
  values: WEEKDAYS,
});

export const DelayUnitType = builder.enumType(DelayUnit, {
  name: "DelayUnit",
  description: "Minutes and hours are elapsed time. Days are calendar days in the reader's zone.",
});

const SendWindowType = builder.objectRef<SendWindow>("SendWindow").implement({
  description: "Weekdays and a range of local time in which a follow-up may go.",
  fields: (t) => ({
    days: t.expose("days", { type: [WeekdayType], description: "The days on which it opens." }),
    from: t.exposeString("from", { description: "When it opens, as `HH:MM`." }),
    until: t.exposeString("until", {
      description: "When it closes: the next day, if not after `from`.",
    }),
  }),
});

export const FollowUpType = builder.prismaObject("FollowUp", {
  description: "One email of a sequence.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    sequence: t.relation("sequence", { description: "The sequence that it belongs to." }),
    position: t.exposeInt("position", {
      description: "Its place, drafts included, counting from 0.",
    }),
    subject: t.exposeString("subject", { description: "Its subject, with Liquid." }),
    body: t.exposeString("body", { description: "Its body, with Liquid." }),
    format: t.expose("format", { type: ContentFormatType, description: "The body's format." }),
    delay: t.exposeInt("delay", {
      description: "The wait after the previous follow-up, or after the start.",
    }),
    delayUnit: t.expose("delayUnit", { type: DelayUnitType, description: "The delay's unit." }),
    sendWindows: t.field({
      type: [SendWindowType],
      description: "When it may go. None means at any time.",
      resolve: sendWindowsOf,
    }),
    published: t.exposeBoolean("published", {
      description: "False for a draft, which nobody gets or waits for.",
    }),
    conditionSegment: t.field({
      type: SegmentType,
      nullable: true,
      description: "People outside this segment when it falls due pass over it.",
      resolve: ({ conditionSegmentId: id }, _args, { services }) =>
        id ? services.db.segment.findUnique({ where: { id } }) : null,
    }),
    conditionSegmentId: t.exposeID("conditionSegmentId", {
      nullable: true,
      description: "That segment's id, even if the segment no longer exists.",
    }),
    updatedAt: t.expose("updatedAt", { type: "DateTime", description: "When it was last saved." }),
    waitingCount: t.int({
      description: "How many people get it next.",
      resolve: async ({ id }, _args, context) => (await context.totals(id))("waiting"),
    }),
    counts: t.field({
      type: MessageCounts,
      description: "Its messages so far.",
      resolve: ({ id }, _args, context) => context.totals(id),
    }),
  }),
});

builder.prismaObjectField("Message", "followUp", (t) =>
  t.field({
    type: FollowUpType,
    nullable: true,
    description: "The follow-up that it is a copy of, unless that has been deleted.",
    resolve: ({ sourceId }, _args, { services }) =>
      services.db.followUp.findUnique({ where: { id: sourceId, deletedAt: null } }),
  }),
);

builder.queryField("followUp", (t) =>
  t.prismaField({
    type: FollowUpType,
    nullable: true,
    description: "One follow-up.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (query, _root, { id }, context) =>
      context.services.db.followUp.findFirst({
        ...query,
        where: { ...scoped(workspaceOf(context), id), deletedAt: null },
      }),
  }),
);
