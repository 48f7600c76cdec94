import { EnrollmentStatus, type Subscriber } from "@dripline/db";
import { scoped } from "../../../../platform/database/ids.ts";
import type { Work } from "../../../../platform/database/work.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf, type Context } from "../../../../platform/graphql/context.ts";
import { inPayload, type Payload } from "../../../../platform/graphql/payload.ts";
import { SubscriberPayload } from "../../../audience/index.ts";
import { explainProgress, type SequenceProgress } from "../outlook/explain-progress.ts";
import {
  pauseEnrollment,
  removeEnrollment,
  restartEnrollment,
  resumeEnrollment,
  skipAhead,
  startEnrollment,
  type Person,
} from "../progress/control-enrollment.ts";
import { FollowUpType } from "./follow-up.ts";
import { SequenceType } from "./sequence.ts";

const StatusType = builder.enumType(EnrollmentStatus, {
  name: "EnrollmentStatus",
  description:
    "Whether a person has a next follow-up, is paused, has had them all, or was stopped short.",
});

const SequenceProgressType = builder.objectRef<SequenceProgress>("SequenceProgress").implement({
  description: "What comes next for one person in one sequence, when and why; or why nothing will.",
  fields: (t) => ({
    sequence: t.expose("sequence", { type: SequenceType, description: "The sequence." }),
    status: t.expose("status", {
      type: StatusType,
      nullable: true,
      description: "Null if they have not started it.",
    }),
    hadCount: t.exposeInt("hadCount", { description: "How many of its follow-ups they have had." }),
    onBreak: t.exposeBoolean("onBreak", {
      description: "Whether they are taking a break. One with an end date leaves them `ACTIVE`.",
    }),
    nextFollowUp: t.field({
      type: FollowUpType,
      nullable: true,
      description: "What comes next.",
      resolve: ({ nextFollowUpId: id }, _args, { services }) =>
        id ? services.db.followUp.findUnique({ where: { id } }) : null,
    }),
    dueAt: t.expose("dueAt", {
      type: "DateTime",
      nullable: true,
      description: "When that is due.",
    }),
    explanation: t.exposeString("explanation", {
      description: "Why, in a sentence or two. Its times are in the subscriber's zone.",
    }),
  }),
});

builder.prismaObjectField("Subscriber", "sequences", (t) =>
  t.field({
    type: [SequenceProgressType],
    description: "Where they stand in each sequence of their lists.",
    complexity: { field: 1000, multiplier: 2 },
    resolve: ({ id }, _args, { services }) =>
      explainProgress(services.db, id, services.clock.now()),
  }),
);

function enrollmentResolver<Args extends Person>(
  operation: (work: Work, workspaceId: string, args: Args) => Promise<void>,
) {
  return (_root: unknown, args: Args, context: Context): Promise<Payload<Subscriber>> =>
    inPayload(context, async (work) => {
      await operation(work, workspaceOf(context), args);
      return work.tx.subscriber.findFirstOrThrow({
        where: scoped(workspaceOf(context), args.subscriberId),
      });
    });
}

builder.mutationFields((t) => {
  const args = {
    subscriberId: t.arg.id({ required: true }),
    sequenceId: t.arg.id({ required: true }),
  };
  const field = (description: string, operation: typeof pauseEnrollment) =>
    t.field({ type: SubscriberPayload, description, args, resolve: enrollmentResolver(operation) });
  return {
    enrollmentStart: field(
      "Starts a sequence for an active subscriber of its list who has never been in it.",
      startEnrollment,
    ),
    enrollmentPause: field("Makes a sequence wait for one person.", pauseEnrollment),
    enrollmentResume: field(
      "Ends one person's pause or break. An overdue follow-up goes at the first chance.",
      resumeEnrollment,
    ),
    enrollmentRestart: field(
      "Starts a sequence again for one person. They get its follow-ups a second time.",
      restartEnrollment,
    ),
    enrollmentRemove: field(
      "Ends a sequence for one person. Only a restart brings them back into it.",
      removeEnrollment,
    ),
    enrollmentSkip: t.field({
      type: SubscriberPayload,
      description:
        "Moves one person ahead. The delay of the follow-up that they land on counts from their last email.",
      args: {
        ...args,
        followUpId: t.arg.id({
          description: "Where to land. Left out, they pass over one follow-up.",
        }),
      },
      resolve: enrollmentResolver(skipAhead),
    }),
  };
});
