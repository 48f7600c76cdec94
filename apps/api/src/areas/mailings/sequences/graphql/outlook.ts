import { z } from "zod";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { emptyPayloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { refusal } from "../../../../platform/input/input-error.ts";
import { parseInput, timeZone } from "../../../../platform/input/parse-input.ts";
import {
  createFollowUp,
  deleteFollowUp,
  reorderFollowUps,
  updateFollowUp,
} from "../editing/follow-ups.ts";
import { setSequencePaused, updateSequence } from "../editing/sequences.ts";
import { editImpact, MAX_COUNTED, type Edit, type Impact } from "../outlook/edit-impact.ts";
import { forecast, MAX_FORECAST, type Forecast } from "../outlook/forecast.ts";
import { CATCH_UP, FollowUpInput } from "./follow-up-mutations.ts";
import { SequenceInput } from "./sequence-mutations.ts";

const CatchUpChoice = builder.objectRef<NonNullable<Impact["catchUp"]>>("CatchUpChoice").implement({
  description: "The choice that publishing a follow-up offers.",
  fields: (t) => ({
    peopleCount: t.exposeInt("peopleCount", {
      description: "How many are already past its place, and so depend on `catchUp`.",
    }),
    byDefault: t.exposeBoolean("byDefault", {
      description: "Whether they get it when `catchUp` is left out.",
    }),
  }),
});

const ImpactType = builder.objectRef<Impact>("SequenceImpact").implement({
  description: "What a change would do to the people in a sequence.",
  fields: (t) => ({
    movedCount: t.exposeInt("movedCount", {
      description: "How many get a different next follow-up, or a different time for it.",
    }),
    mailedWithinHourCount: t.exposeInt("mailedWithinHourCount", {
      description: "How many this sequence would then mail within the next hour.",
    }),
    finishingCount: t.exposeInt("finishingCount", {
      description:
        "How many it would bring to the end, which can tag them or start another sequence.",
    }),
    catchUp: t.expose("catchUp", {
      type: CatchUpChoice,
      nullable: true,
      description: "Null unless the change publishes a follow-up.",
    }),
    isEstimate: t.exposeBoolean("isEstimate", {
      description: `True past ${MAX_COUNTED} people, when the figures come from a sample.`,
    }),
  }),
});

const ImpactPayload = emptyPayloadType<Impact>(
  "SequenceImpactPayload",
  "A change's impact, or why saving it would be refused.",
);
builder.objectField(ImpactPayload, "impact", (t) =>
  t.expose("result", {
    type: ImpactType,
    nullable: true,
    description: "Null when there are user errors.",
  }),
);

const ChangeInput = builder.inputType("SequenceChangeInput", {
  description:
    "One change that has not been saved. Give exactly one of `followUp`, `deleteFollowUpId`, `followUpIds`, `settings` and `resume`.",
  fields: (t) => ({
    followUp: t.field({
      type: FollowUpInput,
      description: "As for `followUpUpdate` with `followUpId`, or `followUpCreate` without.",
    }),
    followUpId: t.id({ description: "The follow-up to change." }),
    catchUp: t.boolean({ description: CATCH_UP }),
    deleteFollowUpId: t.id({ description: "As for `followUpDelete`." }),
    followUpIds: t.idList({ description: "As for `followUpReorder`." }),
    settings: t.field({ type: SequenceInput, description: "As for `sequenceUpdate`." }),
    resume: t.boolean({ description: "As for `sequenceResume`." }),
  }),
});

function editFor(
  workspaceId: string,
  sequenceId: string,
  change: typeof ChangeInput.$inferInput,
): Edit {
  const {
    followUp: input,
    followUpId: id,
    deleteFollowUpId,
    followUpIds,
    settings,
    resume,
  } = change;
  const edits: (Edit | false | "" | null | undefined)[] = [
    input &&
      ((work, catchUp) =>
        id
          ? updateFollowUp(work, workspaceId, { id, input, catchUp })
          : createFollowUp(work, workspaceId, { sequenceId, input, catchUp })),
    deleteFollowUpId && ((work) => deleteFollowUp(work, workspaceId, deleteFollowUpId)),
    followUpIds && ((work) => reorderFollowUps(work, workspaceId, { sequenceId, followUpIds })),
    settings && ((work) => updateSequence(work, workspaceId, { id: sequenceId, input: settings })),
    resume && ((work) => setSequencePaused(work, workspaceId, sequenceId, false)),
  ];
  const [edit, another] = edits.filter((each) => !!each);
  return edit && !another
    ? edit
    : () => Promise.reject(refusal("INVALID", "change", "Give exactly one change."));
}

builder.queryField("sequenceImpact", (t) =>
  t.field({
    type: ImpactPayload,
    description: "What saving a change would do to the people in a sequence. It saves nothing.",
    args: {
      sequenceId: t.arg.id({ required: true }),
      change: t.arg({ type: ChangeInput, required: true }),
    },
    complexity: 30_000,
    resolve: (_root, { sequenceId, change }, context) => {
      const workspaceId = workspaceOf(context);
      const edit = editFor(workspaceId, sequenceId, change);
      return toPayload(
        editImpact(context.services, workspaceId, { sequenceId, edit, catchUp: change.catchUp }),
      );
    },
  }),
);

const ForecastDay = builder.objectRef<Forecast["days"][number]>("ForecastDay").implement({
  description: "One day of a forecast.",
  fields: (t) => ({
    date: t.exposeString("date", { description: "The day, as `YYYY-MM-DD`." }),
    count: t.exposeInt("count", { description: "How many emails are due on it." }),
  }),
});

const ForecastType = builder.objectRef<Forecast>("Forecast").implement({
  description: "The emails ahead for the people now in a sequence.",
  fields: (t) => ({
    days: t.expose("days", {
      type: [ForecastDay],
      description: "Fourteen days, starting with what is left of today.",
    }),
    isEstimate: t.exposeBoolean("isEstimate", {
      description: `True past ${MAX_FORECAST} people, when the figures come from a sample.`,
    }),
  }),
});

builder.prismaObjectField("Sequence", "forecast", (t) =>
  t.field({
    type: ForecastType,
    description: "Its next 14 days of sending, leaving out future sign-ups.",
    args: {
      timeZone: t.arg.string({
        description: "The zone whose days to count by; the list's unless given.",
      }),
    },
    complexity: 2000,
    resolve: ({ id }, args, { services }) =>
      forecast(services, id, parseInput(z.object({ timeZone: timeZone.nullish() }), args).timeZone),
  }),
);
