import { BroadcastStatus, type Broadcast } from "@dripline/db";
import { NO_ID, scoped } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf, type Context } from "../../../../platform/graphql/context.ts";
import { describedFields } from "../../../../platform/graphql/described-fields.ts";
import { tableConnection } from "../../../../platform/graphql/table-connection.ts";
import { SegmentType, TagType } from "../../../audience/index.ts";
import {
  ContentFormatType,
  EmailWarningType,
  TemplateProblemType,
} from "../../../content/index.ts";
import { ListType } from "../../lists/graphql/list.ts";
import { broadcastCounts, broadcastPace, type Counts, type Pace } from "../progress.ts";
import { countRecipients, listsOf } from "../recipients.ts";
import { reviewBroadcast } from "../review-broadcast.ts";
import { webUrl } from "../web-version.ts";

export const ABOUT = {
  name: "Its name, which readers do not see.",
  subject: "Its subject, with Liquid.",
  body: "Its body, with Liquid.",
  format: "The body's format.",
  lists: "The lists that it goes to. Someone on several gets one copy, from the first.",
  segment: "Only those in this segment get it. With no lists chosen, that is across all lists.",
  excludeLists: "Active subscribers of these lists do not get it.",
  excludeSegments: "People in these segments do not get it.",
  excludeTags: "People with these tags do not get it.",
  inArchive:
    "Whether its lists' public archives show it once it is sent. One sent to a segment never shows.",
};

const StatusType = builder.enumType(BroadcastStatus, {
  name: "BroadcastStatus",
  description: "Where a broadcast stands. `SENT` means that every recipient is accounted for.",
});

const COUNTS = {
  total: "All its recipients. The other figures add up to this.",
  queued: "Waiting, or on their way to the provider.",
  sent: "Accepted by the provider.",
  failed: "Not sent, because of a fault.",
  skipped: "Not sent, on purpose: they left, or it was cancelled.",
  unknown: "Perhaps sent.",
};

const CountsType = builder.objectRef<Counts>("BroadcastCounts").implement({
  description: "A broadcast's recipients, from stored totals.",
  fields: (t) => describedFields(COUNTS, (name, description) => t.exposeInt(name, { description })),
});

const PaceType = builder.objectRef<Pace>("BroadcastPace").implement({
  description: "How fast a broadcast is going.",
  fields: (t) => ({
    perSecond: t.exposeFloat("perSecond", {
      description: "Messages a second, over the last 30 seconds.",
    }),
    secondsLeft: t.exposeInt("secondsLeft", {
      nullable: true,
      description: "At that rate. Null when nothing is going, or it goes by local time.",
    }),
  }),
});

const countsOf = async (broadcast: Broadcast, context: Context): Promise<Counts> =>
  broadcastCounts(broadcast, await context.totals(broadcast.id));

export const BroadcastType = builder.prismaObject("Broadcast", {
  description: "One email to one or more lists, or to a segment.",
  fields: (t) => {
    const moment = (name: "sendAt" | "startedAt" | "finishedAt", description: string) =>
      t.expose(name, { type: "DateTime", nullable: true, description });
    const among = (ids: string[]) => ({ where: { id: { in: ids } } });
    const asChosen = (field: string) => ({
      description: `What was chosen for \`${field}\`, even if since deleted. A deleted one keeps it from being sent.`,
    });
    return {
      id: t.exposeID("id", { description: "Its id." }),
      name: t.exposeString("name", { description: ABOUT.name }),
      subject: t.exposeString("subject", { description: ABOUT.subject }),
      body: t.exposeString("body", { description: ABOUT.body }),
      format: t.expose("format", { type: ContentFormatType, description: ABOUT.format }),
      lists: t.field({
        type: [ListType],
        description: ABOUT.lists,
        resolve: async ({ listIds }, _args, context) => {
          const load = (ids: readonly string[]) =>
            context.services.db.list
              .findMany(among([...ids]))
              .then((lists) => ids.map((id) => lists.find((list) => list.id === id)));
          const lists = await Promise.all(
            listIds.map((id) => context.loader("lists", load).load(id)),
          );
          return lists.filter((list) => !!list);
        },
      }),
      segment: t.field({
        type: SegmentType,
        nullable: true,
        description: ABOUT.segment,
        resolve: ({ segmentId }, _args, { services }) =>
          services.db.segment.findUnique({ where: { id: segmentId ?? NO_ID } }),
      }),
      excludeLists: t.field({
        type: [ListType],
        description: ABOUT.excludeLists,
        resolve: (row, _args, { services }) => services.db.list.findMany(among(row.excludeListIds)),
      }),
      excludeSegments: t.field({
        type: [SegmentType],
        description: ABOUT.excludeSegments,
        resolve: (row, _args, { services }) =>
          services.db.segment.findMany(among(row.excludeSegmentIds)),
      }),
      excludeTags: t.field({
        type: [TagType],
        description: ABOUT.excludeTags,
        resolve: (row, _args, { services }) => services.db.tag.findMany(among(row.excludeTagIds)),
      }),
      listIds: t.exposeIDList("listIds", asChosen("lists")),
      segmentId: t.exposeID("segmentId", { nullable: true, ...asChosen("segment") }),
      excludeListIds: t.exposeIDList("excludeListIds", asChosen("excludeLists")),
      excludeSegmentIds: t.exposeIDList("excludeSegmentIds", asChosen("excludeSegments")),
      excludeTagIds: t.exposeIDList("excludeTagIds", asChosen("excludeTags")),
      inArchive: t.exposeBoolean("inArchive", { description: ABOUT.inArchive }),
      status: t.expose("status", { type: StatusType, description: "Where it stands." }),
      pauseReason: t.exposeString("pauseReason", {
        nullable: true,
        description: "Why it paused itself. Resuming is the approval.",
      }),
      sendAt: moment("sendAt", "When it is to start."),
      localSendAt: t.exposeString("localSendAt", {
        nullable: true,
        description: "The time on each reader's own clock, as `YYYY-MM-DDTHH:MM`.",
      }),
      startedAt: moment("startedAt", "When it started. From then on it cannot be edited."),
      finishedAt: moment("finishedAt", "When its last recipient was accounted for."),
      updatedAt: t.expose("updatedAt", {
        type: "DateTime",
        description: "When it was last edited.",
      }),
      counts: t.field({
        type: CountsType,
        description: "Its progress; all zero until it starts.",
        resolve: (row, _args, context) => countsOf(row, context),
      }),
      pace: t.field({
        type: PaceType,
        description: "Its rate, and the time left.",
        complexity: 200,
        resolve: async (row, _args, context) =>
          broadcastPace(context.services, row, await countsOf(row, context)),
      }),
      recipientCount: t.int({
        description:
          "How many would get it if it started now. This is counted afresh. It is 0 while its audience names something deleted.",
        complexity: 2000,
        resolve: (row, _args, { services }) =>
          countRecipients(services.db, row, services.clock.now()),
      }),
      warnings: t.field({
        type: [EmailWarningType],
        description: "What to look at before sending. Empty while there are `problems`.",
        complexity: 2000,
        resolve: async (row, _args, { services }) =>
          (await reviewBroadcast(services, row)).warnings ?? [],
      }),
      problems: t.field({
        type: [TemplateProblemType],
        description: "Mistakes in a draft's template, which keep it from being sent.",
        complexity: 2000,
        resolve: async (row, _args, { services }) => {
          const review = await reviewBroadcast(services, row);
          return review.ok ? [] : review.problems;
        },
      }),
      webUrl: t.string({
        nullable: true,
        description: "Its web version, which shows nobody's data. Null until it has a list.",
        complexity: 200,
        resolve: async (row, _args, { services }) => {
          const [list] = await listsOf(services.db, row);
          return list && webUrl(services.config, row.id, list.id);
        },
      }),
    };
  },
});

const BroadcastConnection = connectionType(BroadcastType);

builder.prismaObjectField("Message", "broadcast", (t) =>
  t.field({
    type: BroadcastType,
    nullable: true,
    description: "The broadcast that it is a copy of, unless that has been deleted.",
    resolve: ({ sourceId }, _args, { services }) =>
      services.db.broadcast.findUnique({ where: { id: sourceId } }),
  }),
);

builder.queryFields((t) => ({
  broadcast: t.field({
    type: BroadcastType,
    nullable: true,
    description: "One broadcast.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      context.services.db.broadcast.findFirst({ where: scoped(workspaceOf(context), id) }),
  }),
  broadcasts: t.field({
    type: BroadcastConnection,
    description: "The workspace's broadcasts, newest first.",
    args: {
      ...pageArguments(t),
      status: t.arg({ type: StatusType, description: "Only those with this status." }),
    },
    complexity: pageCost,
    resolve: (_root, { status, ...page }, context) => {
      const where = { workspaceId: workspaceOf(context), status: status ?? undefined };
      return tableConnection(page, context.services.db.broadcast, where);
    },
  }),
}));
