import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { DeletePayload, inPayload, payloadType } from "../../../../platform/graphql/payload.ts";
import { SENDS_MAIL } from "../../../../platform/security/permissions.ts";
import { ContentFormatType, presentationInput } from "../../../content/index.ts";
import {
  cancelBroadcast,
  pauseBroadcast,
  resumeBroadcast,
  retryFailed,
} from "../control-broadcast.ts";
import {
  createBroadcast,
  deleteBroadcast,
  duplicateBroadcast,
  updateBroadcast,
} from "../edit-broadcast.ts";
import { scheduleBroadcast, unscheduleBroadcast } from "../schedule-broadcast.ts";
import { ABOUT, BroadcastType } from "./broadcast.ts";

const BroadcastPayload = payloadType(BroadcastType);

const BroadcastInput = builder.inputType("BroadcastInput", {
  description:
    "A broadcast's content and audience. A draft may be incomplete. On update, an omitted field is unchanged.",
  fields: (t) => ({
    name: t.string({ description: ABOUT.name }),
    subject: t.string({ description: ABOUT.subject }),
    body: t.string({ description: ABOUT.body }),
    format: t.field({ type: ContentFormatType, description: ABOUT.format }),
    ...presentationInput(t),
    listIds: t.idList({ description: ABOUT.lists }),
    segmentId: t.id({ description: ABOUT.segment }),
    excludeListIds: t.idList({ description: ABOUT.excludeLists }),
    excludeSegmentIds: t.idList({ description: ABOUT.excludeSegments }),
    excludeTagIds: t.idList({ description: ABOUT.excludeTags }),
    inArchive: t.boolean({ description: ABOUT.inArchive }),
  }),
});

builder.mutationFields((t) => {
  const id = t.arg.id({ required: true });
  const input = t.arg({ type: BroadcastInput, required: true });
  const action = (
    description: string,
    operation: typeof pauseBroadcast,
    authScopes?: typeof SENDS_MAIL,
  ) =>
    t.field({
      type: BroadcastPayload,
      description,
      authScopes,
      args: { id },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => operation(work, workspaceOf(context), args.id)),
    });

  return {
    broadcastCreate: t.field({
      type: BroadcastPayload,
      description: "Makes a draft. Its template is checked when it is scheduled.",
      args: { input },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => createBroadcast(work, workspaceOf(context), args.input)),
    }),
    broadcastUpdate: t.field({
      type: BroadcastPayload,
      description:
        "Edits a broadcast. Once it has started, only `name` and `inArchive` can change.",
      args: {
        id,
        input,
        draftOnly: t.arg.boolean({
          description:
            "Refuse the change unless it is a draft, as an editor that saves itself should.",
        }),
      },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => updateBroadcast(work, workspaceOf(context), args)),
    }),
    broadcastSchedule: t.field({
      type: BroadcastPayload,
      description:
        "Sends a broadcast now, at a fixed moment, or at a local time. Its audience is worked out when it starts.",
      authScopes: SENDS_MAIL,
      args: {
        id,
        sendAt: t.arg({ type: "DateTime", description: "One moment for everyone." }),
        localSendAt: t.arg.string({
          description:
            "`YYYY-MM-DDTHH:MM` in each reader's zone. Where that has passed, it goes at once.",
        }),
      },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => scheduleBroadcast(work, workspaceOf(context), args)),
    }),
    broadcastUnschedule: action(
      "Makes a broadcast that has not started a draft again.",
      unscheduleBroadcast,
    ),
    broadcastPause: action(
      "Makes the rest of a broadcast wait. Batches that are with the provider finish.",
      pauseBroadcast,
    ),
    broadcastResume: action(
      "Carries on after a pause, or approves a broadcast that paused itself.",
      resumeBroadcast,
      SENDS_MAIL,
    ),
    broadcastCancel: action(
      "Stops a broadcast for good. Those who have not had it are skipped.",
      cancelBroadcast,
    ),
    broadcastRetryFailed: action(
      "Queues a broadcast's failed messages again, and no others.",
      retryFailed,
      SENDS_MAIL,
    ),
    broadcastDuplicate: action("Copies a broadcast as a new draft.", duplicateBroadcast),
    broadcastDelete: t.field({
      type: DeletePayload,
      description:
        "Deletes a broadcast that is not under way, and its web version. Other links in its mail keep working.",
      args: { id },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => deleteBroadcast(work, workspaceOf(context), args.id)),
    }),
  };
});
