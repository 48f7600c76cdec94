import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { DeletePayload, inPayload, payloadType } from "../../../../platform/graphql/payload.ts";
import { duplicateSequence, importSequence } from "../editing/sequence-file.ts";
import {
  createSequence,
  deleteSequence,
  setSequencePaused,
  updateSequence,
} from "../editing/sequences.ts";
import { SequenceTriggerType, SequenceType, SETTINGS } from "./sequence.ts";

export const SequencePayload = payloadType(SequenceType);

export const SequenceInput = builder.inputType("SequenceInput", {
  description:
    "A sequence's settings. On update, an omitted field is unchanged and null clears it.",
  fields: (t) => ({
    name: t.string({ description: "Its name, which readers do not see. Needed when creating." }),
    trigger: t.field({
      type: SequenceTriggerType,
      description: "What starts it, from now on. `MANUAL` unless given.",
    }),
    triggerTagId: t.id({ description: SETTINGS.triggerTag }),
    triggerSequenceId: t.id({ description: SETTINGS.triggerSequence }),
    triggerEvent: t.string({ description: SETTINGS.triggerEvent }),
    goalTagId: t.id({ description: SETTINGS.goalTag }),
    goalSegmentId: t.id({ description: SETTINGS.goalSegment }),
    finishTagId: t.id({ description: SETTINGS.finishTag }),
    nextSequenceId: t.id({ description: SETTINGS.nextSequence }),
    endsOnReply: t.boolean({ description: SETTINGS.endsOnReply }),
    readerPace: t.boolean({ description: SETTINGS.readerPace }),
  }),
});

builder.mutationFields((t) => {
  const id = t.arg.id({ required: true });
  const input = t.arg({ type: SequenceInput, required: true });
  return {
    sequenceCreate: t.field({
      type: SequencePayload,
      description: "Adds a further sequence to a list.",
      args: { listId: id, input },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => createSequence(work, workspaceOf(context), args)),
    }),
    sequenceUpdate: t.field({
      type: SequencePayload,
      description: "Changes a sequence's settings.",
      args: { id, input },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => updateSequence(work, workspaceOf(context), args)),
    }),
    sequencePause: t.field({
      type: SequencePayload,
      description: "Makes all its follow-ups wait. People can still start it.",
      args: { id },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => setSequencePaused(work, workspaceOf(context), args.id, true)),
    }),
    sequenceResume: t.field({
      type: SequencePayload,
      description:
        "Ends the pause. Each person gets one overdue follow-up, and later ones count from that.",
      args: { id },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => setSequencePaused(work, workspaceOf(context), args.id, false)),
    }),
    sequenceDuplicate: t.field({
      type: SequencePayload,
      description:
        "Copies a sequence on its list. The copy has nobody in it, and starts only by hand.",
      args: { id },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => duplicateSequence(work, workspaceOf(context), args.id)),
    }),
    sequenceImport: t.field({
      type: SequencePayload,
      description:
        "Makes a paused sequence from an `exportFile`. An exported welcome sequence fills the list's own, if that is empty.",
      args: { listId: id, file: t.arg.string({ required: true, description: "The file's text." }) },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => importSequence(work, workspaceOf(context), args)),
    }),
    sequenceDelete: t.field({
      type: DeletePayload,
      description:
        "Deletes a sequence and everyone's progress in it, for good. Not for a welcome sequence.",
      args: { id },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => deleteSequence(work, workspaceOf(context), args.id)),
    }),
  };
});
