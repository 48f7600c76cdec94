import type { FollowUp, Sequence } from "@dripline/db";
import { z } from "zod";
import { builder } from "../../../platform/graphql/builder.ts";
import { workspaceOf, type Context } from "../../../platform/graphql/context.ts";
import { scoped } from "../../../platform/ids.ts";
import { found } from "../../../platform/input-error.ts";
import { parseInput, timeZone } from "../../../platform/parse-input.ts";
import { sendWindowsOf } from "../editing/follow-up-input.ts";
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
      where: { listId: { in: [...ids] }, isWelcome: true },
    });
    return ids.map((id) => sequences.find((sequence) => sequence.listId === id));
  };
  return found(await context.loader("welcomeSequences", load).load(listId), "list");
}

export const SequenceType = builder.prismaObject("Sequence", {
  description: "Ordered follow-ups on a list.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    name: t.exposeString("name", { description: "Its name, which readers do not see." }),
    list: t.relation("list", { description: "The list that it belongs to." }),
    isWelcome: t.exposeBoolean("isWelcome", {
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
      resolve: async ({ id }, args, context) => {
        const input = parseInput(previewInput, args);
        const steps = (await followUpsOf(context, id))
          .filter((followUp) => followUp.published)
          .map((followUp) => ({ ...followUp, sendWindows: sendWindowsOf(followUp) }));
        return previewSchedule(steps, input.startAt, input.timeZone);
      },
    }),
  }),
});

builder.prismaObjectFields("List", (t) => ({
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
