import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { toPayload } from "../../../../platform/graphql/payload.ts";
import { SubscriberPayload } from "../../subscribers/graphql/mutations.ts";
import { SubscriberType } from "../../subscribers/graphql/subscriber.ts";
import { findDuplicates, type DuplicatePair, type Duplicates } from "../find-duplicates.ts";
import { markDistinct, mergeSubscribers } from "../merge-subscribers.ts";

const MAX_PAIRS = 50;

const ReasonType = builder.enumType("DuplicateReason", {
  description: "Why two addresses are probably one person.",
  values: ["GMAIL_DOTS", "PLUS_TAG", "MISTYPED_DOMAIN"] as const,
});

const PairType = builder.objectRef<DuplicatePair>("DuplicatePair").implement({
  description: "Two subscribers who are probably the same person.",
  fields: (t) => {
    const side = (id: "keepId" | "otherId", description: string) =>
      t.field({
        type: SubscriberType,
        description,
        resolve: (pair, _args, { services }) =>
          services.db.subscriber.findUniqueOrThrow({ where: { id: pair[id] } }),
      });
    return {
      subscriber: side("keepId", "The one that is probably worth keeping."),
      otherSubscriber: side("otherId", "Its likely duplicate."),
      reason: t.expose("reason", {
        type: ReasonType,
        description: "What the second address has that the first has not.",
      }),
    };
  },
});

const DuplicatesType = builder.objectRef<Duplicates>("Duplicates").implement({
  description: "Likely duplicates. Merging or dismissing pairs makes room for the next.",
  fields: (t) => ({
    nodes: t.field({
      type: [PairType],
      description: `The newest ${MAX_PAIRS} pairs.`,
      resolve: ({ pairs }) => pairs,
    }),
    totalCount: t.int({
      description: "How many pairs there are.",
      resolve: ({ pairs }) => pairs[0]?.totalCount ?? 0,
    }),
    scannedAt: t.expose("scannedAt", {
      type: "DateTime",
      nullable: true,
      description:
        "Past 20,000 subscribers, a worker looks every 15 minutes, and this is when it last did. Null if they were found just now.",
    }),
  }),
});

builder.queryField("duplicates", (t) =>
  t.field({
    type: DuplicatesType,
    description:
      "Looks through the whole workspace for Gmail dots, plus tags and mistyped domains.",
    complexity: 50_000,
    resolve: (_root, _args, context) =>
      findDuplicates(context.services.db, workspaceOf(context), MAX_PAIRS),
  }),
);

builder.mutationFields((t) => {
  const args = {
    subscriberId: t.arg.id({ required: true }),
    otherSubscriberId: t.arg.id({ required: true }),
  };
  return {
    subscriberMerge: t.field({
      type: SubscriberPayload,
      description:
        "Folds the other subscriber into the first, for good. History, tags and progress are combined, and an opt-out on either side wins.",
      args,
      resolve: (_root, pair, context) =>
        toPayload(mergeSubscribers(context.services, workspaceOf(context), pair)),
    }),
    duplicateDismiss: t.field({
      type: SubscriberPayload,
      description:
        "Records that two subscribers are different people, so that they are not suggested again.",
      args,
      resolve: (_root, pair, context) =>
        toPayload(markDistinct(context.services, workspaceOf(context), pair)),
    }),
  };
});
