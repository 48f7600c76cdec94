import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { describedFields } from "../../../../platform/graphql/described-fields.ts";
import { DeletePayload, payloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { releaseHold, setWorkspacePaused, updateSendingSettings } from "../sending-controls.ts";

const LIMITS = {
  perSecond: "The most messages in any second. Null for no limit, as for each limit here.",
  perHour: "The most messages in any hour.",
  perDay: "The most messages in any 24 hours.",
  urgentPerHour: "The most urgent messages in any hour.",
  normalPerHour: "The most messages of normal priority in any hour.",
  lowPerHour: "The most messages of low priority in any hour.",
  concurrentCalls: "The most provider calls at once.",
};
const GENTLE =
  "Whether to send one email at a time, with gaps and rests, as small mail accounts need.";
const GENTLE_FIGURES = {
  minGapSeconds: "Gentle mode's shortest gap between emails.",
  maxGapSeconds: "Gentle mode's longest gap.",
  restAfter: "After how many emails gentle mode rests.",
  restSeconds: "How long it rests.",
};

const SendingSettingsType = builder.prismaObject("SendingSettings", {
  description: "How fast a workspace sends. The limits hold across all workers.",
  fields: (t) => ({
    paused: t.boolean({
      description: "Whether all its mail is waiting.",
      resolve: ({ pausedAt }) => pausedAt !== null,
    }),
    ...describedFields(LIMITS, (name, description) =>
      t.exposeInt(name, { description, nullable: true }),
    ),
    gentle: t.exposeBoolean("gentle", { description: GENTLE }),
    ...describedFields(GENTLE_FIGURES, (name, description) => t.exposeInt(name, { description })),
  }),
});

const SendingSettingsInput = builder.inputType("SendingSettingsInput", {
  description: "Changes to the pace. An omitted field is unchanged, and null removes a limit.",
  fields: (t) => ({
    ...describedFields({ ...LIMITS, ...GENTLE_FIGURES }, (_name, description) =>
      t.int({ description }),
    ),
    gentle: t.boolean({ description: GENTLE }),
  }),
});

const SendingSettingsPayload = payloadType(SendingSettingsType);

builder.queryField("sendingSettings", (t) =>
  t.field({
    type: SendingSettingsType,
    description: "The workspace's pace, and whether it is paused.",
    resolve: (_root, _args, context) =>
      context.services.db.sendingSettings.findUniqueOrThrow({
        where: { workspaceId: workspaceOf(context) },
      }),
  }),
);

builder.mutationFields((t) => ({
  sendingSettingsUpdate: t.field({
    type: SendingSettingsPayload,
    description: "Changes the workspace's pace.",
    authScopes: { manage: true },
    args: { input: t.arg({ type: SendingSettingsInput, required: true }) },
    resolve: (_root, { input }, context) =>
      toPayload(updateSendingSettings(context.services, workspaceOf(context), input)),
  }),
  sendingPause: t.field({
    type: SendingSettingsPayload,
    description: "Makes all of the workspace's mail wait, confirmations included. Nothing is lost.",
    resolve: (_root, _args, context) =>
      toPayload(setWorkspacePaused(context.services, workspaceOf(context), true)),
  }),
  sendingResume: t.field({
    type: SendingSettingsPayload,
    description: "Ends the pause. Each person gets at most one overdue follow-up per sequence.",
    resolve: (_root, _args, context) =>
      toPayload(setWorkspacePaused(context.services, workspaceOf(context), false)),
  }),
  holdRelease: t.field({
    type: DeletePayload,
    description: "Lets held mail try again now, or resumes a list that paused itself.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(releaseHold(context.services, workspaceOf(context), id)),
  }),
}));
