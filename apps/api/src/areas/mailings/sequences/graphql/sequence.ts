import { SequenceTrigger, type FollowUp, type Sequence } from "@dripline/db";
import { z } from "zod";
import { NO_ID, scoped } from "../../../../platform/database/ids.ts";
import type { Totals } from "../../../../platform/database/totals.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf, type Context } from "../../../../platform/graphql/context.ts";
import { found } from "../../../../platform/input/input-error.ts";
import { parseInput, timeZone } from "../../../../platform/input/parse-input.ts";
import { SegmentType, TagType } from "../../../audience/index.ts";
import { sendWindowsOf } from "../editing/follow-up-input.ts";
import { exportSequence } from "../editing/sequence-file.ts";
import { previewSchedule, type PlannedSend } from "../schedule/preview-schedule.ts";
import { FollowUpType } from "./follow-up.ts";

const previewInput = z.object({
  timeZone,
  startAt: z.date().refine((moment) => moment.getTime() >= 0, "Choose a moment in 1970 or later."),
});

const PlannedSendType = builder.objectRef<PlannedSend<FollowUp>>("PlannedSend").implement({
  description: "When a follow-up would go, and why then.",
  fields: (t) => ({
    followUp: t.expose("followUp", { type: FollowUpType, description: "The follow-up." }),
    sendAt: t.expose("sendAt", { type: "DateTime", description: "When." }),
    reason: t.exposeString("reason", { description: "Why then, in a sentence or two." }),
  }),
});

function followUpsOf(context: Context, sequenceId: string): Promise<FollowUp[]> {
  const load = async (ids: readonly string[]): Promise<FollowUp[][]> => {
    const followUps = await context.services.db.followUp.findMany({
      where: { sequenceId: { in: [...ids] }, deletedAt: null },
      orderBy: { position: "asc" },
    });
    return ids.map((id) => followUps.filter((followUp) => followUp.sequenceId === id));
  };
  return context.loader("followUps", load).load(sequenceId);
}

async function welcomeSequenceOf(context: Context, listId: string): Promise<Sequence> {
  const load = async (ids: readonly string[]): Promise<(Sequence | undefined)[]> => {
    const sequences = await context.services.db.sequence.findMany({
      where: { listId: { in: [...ids] }, trigger: "JOIN" },
    });
    return ids.map((id) => sequences.find((sequence) => sequence.listId === id));
  };
  return found(await context.loader("welcomeSequences", load).load(listId), "list");
}

export const SequenceTriggerType = builder.enumType(SequenceTrigger, {
  name: "SequenceTrigger",
  description:
    "What starts a sequence for an active subscriber of its list. Nobody starts one twice, and any can be started by hand.",
});

export const SETTINGS = {
  triggerTag: "For the `TAG` trigger: the tag.",
  triggerSequence: "For the `SEQUENCE` trigger: the sequence to finish.",
  triggerEvent: "For the `EVENT` trigger: the name given to `eventPublish`.",
  goalTag: "Getting this tag ends it for a person.",
  goalSegment: "Being in this segment when a follow-up is planned or due ends it for a person.",
  finishTag: "Given to those who reach the end.",
  nextSequence: "Started for those who reach the end.",
  endsOnReply: "Whether it ends for a reader who replies to one of its emails.",
  readerPace: "Whether its emails link to the next one now, and to a break.",
};

const EnrollmentCounts = builder.objectRef<Totals>("EnrollmentCounts").implement({
  description: "The people who have started a sequence, from stored totals.",
  fields: (t) => ({
    active: t.int({
      description: "Waiting for a follow-up.",
      resolve: (totals) => totals("enrollments.ACTIVE"),
    }),
    paused: t.int({
      description: "Paused by the owner or by themselves.",
      resolve: (totals) => totals("enrollments.PAUSED"),
    }),
    completed: t.int({
      description: "At the end.",
      resolve: (totals) => totals("enrollments.COMPLETED"),
    }),
    stopped: t.int({
      description: "Left, removed, or at its goal.",
      resolve: (totals) => totals("enrollments.STOPPED"),
    }),
  }),
});

export const SequenceType = builder.prismaObject("Sequence", {
  description: "Ordered follow-ups on a list.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    name: t.exposeString("name", { description: "Its name, which readers do not see." }),
    list: t.relation("list", { description: "The list that it belongs to." }),
    trigger: t.expose("trigger", { type: SequenceTriggerType, description: "What starts it." }),
    triggerEvent: t.exposeString("triggerEvent", {
      nullable: true,
      description: SETTINGS.triggerEvent,
    }),
    endsOnReply: t.exposeBoolean("endsOnReply", { description: SETTINGS.endsOnReply }),
    readerPace: t.exposeBoolean("readerPace", { description: SETTINGS.readerPace }),
    paused: t.exposeBoolean("paused", { description: "Whether all its follow-ups are waiting." }),
    counts: t.field({
      type: EnrollmentCounts,
      description: "Its people, by status.",
      resolve: ({ id }, _args, context) => context.totals(id),
    }),
    exportFile: t.string({
      description: "The whole sequence as one JSON file, for `sequenceImport`.",
      complexity: 2000,
      resolve: (sequence, _args, { services }) => exportSequence(services.db, sequence),
    }),
    isWelcome: t.boolean({
      resolve: ({ trigger }) => trigger === "JOIN",
      description: "Whether it starts when someone joins the list.",
    }),
    followUps: t.field({
      type: [FollowUpType],
      description: "Its follow-ups in order, drafts included.",
      resolve: ({ id }, _args, context) => followUpsOf(context, id),
    }),
    schedulePreview: t.field({
      type: [PlannedSendType],
      description: "When someone who starts at a given moment would get each published follow-up.",
      args: {
        startAt: t.arg({ type: "DateTime", required: true, description: "When they start." }),
        timeZone: t.arg.string({ required: true, description: "Their IANA zone." }),
      },
      complexity: { field: 1000, multiplier: 5 },
      resolve: async ({ id, trigger }, args, context) => {
        const input = parseInput(previewInput, args);
        const steps = (await followUpsOf(context, id))
          .filter((followUp) => followUp.published)
          .map((followUp) => ({ ...followUp, sendWindows: sendWindowsOf(followUp) }));
        const startEvent = trigger === "JOIN" ? "sign-up" : "the start";
        return previewSchedule(steps, input.startAt, input.timeZone, startEvent);
      },
    }),
  }),
});

builder.prismaObjectFields("Sequence", (t) => {
  const tag = (name: "triggerTag" | "goalTag" | "finishTag") =>
    t.field({
      type: TagType,
      nullable: true,
      description: SETTINGS[name],
      resolve: (sequence, _args, { services }) =>
        services.db.tag.findUnique({ where: { id: sequence[`${name}Id`] ?? NO_ID } }),
    });
  const other = (name: "triggerSequence" | "nextSequence") =>
    t.field({
      type: SequenceType,
      nullable: true,
      description: SETTINGS[name],
      resolve: (sequence, _args, { services }) =>
        services.db.sequence.findUnique({ where: { id: sequence[`${name}Id`] ?? NO_ID } }),
    });
  return {
    triggerTag: tag("triggerTag"),
    goalTag: tag("goalTag"),
    finishTag: tag("finishTag"),
    triggerSequence: other("triggerSequence"),
    nextSequence: other("nextSequence"),
    goalSegment: t.field({
      type: SegmentType,
      nullable: true,
      description: SETTINGS.goalSegment,
      resolve: ({ goalSegmentId }, _args, { services }) =>
        services.db.segment.findUnique({ where: { id: goalSegmentId ?? NO_ID } }),
    }),
  };
});

builder.prismaObjectFields("List", (t) => ({
  sequences: t.relation("sequences", {
    description: "Its sequences, the welcome sequence first.",
    query: { orderBy: { id: "asc" } },
  }),
  welcomeSequence: t.field({
    type: SequenceType,
    description: "The sequence that starts when a membership becomes active.",
    resolve: ({ id }, _args, context) => welcomeSequenceOf(context, id),
  }),
  followUps: t.field({
    type: [FollowUpType],
    description: "The welcome sequence's follow-ups.",
    resolve: async ({ id }, _args, context) =>
      followUpsOf(context, (await welcomeSequenceOf(context, id)).id),
  }),
}));

builder.queryField("sequence", (t) =>
  t.prismaField({
    type: SequenceType,
    nullable: true,
    description: "One sequence.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (query, _root, { id }, context) =>
      context.services.db.sequence.findFirst({ ...query, where: scoped(workspaceOf(context), id) }),
  }),
);
