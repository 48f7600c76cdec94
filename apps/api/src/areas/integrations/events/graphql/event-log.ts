import type { Database } from "@dripline/db";
import { z } from "zod";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  DEFAULT_PAGE_SIZE,
  MAX_PAGE_SIZE,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import {
  actorOf,
  recheckAccess,
  workspaceOf,
  type Context,
} from "../../../../platform/graphql/context.ts";
import { parseInput } from "../../../../platform/input/parse-input.ts";
import { countStream } from "../count-stream.ts";
import { PUBLIC_TOPICS } from "../describe-event.ts";
import { cursorOf, START, type Position } from "../position.ts";
import {
  countUnread,
  earliestPosition,
  latestPosition,
  readEvents,
  resumePosition,
  type Reader,
} from "../read-events.ts";
import { streamEvents } from "../stream-events.ts";
import { topicPatterns, TOPICS_HELP } from "../topic-patterns.ts";
import { EventConnection, EventType } from "./event.ts";

const readerArguments = z.object({ topics: topicPatterns.nullish(), after: z.string().nullish() });
const pageSize = z.object({ first: z.int().min(1).max(MAX_PAGE_SIZE).nullish() });
const stepsBack = z.object({ back: z.int().min(0).max(1000).nullish() });
const description = `${TOPICS_HELP} All of them unless given.`;

async function readerFor(
  context: Context,
  args: unknown,
  withoutCursor: (db: Database, workspaceId: string) => Promise<Position>,
): Promise<Reader> {
  const { topics, after } = parseInput(readerArguments, args);
  const [{ db }, workspaceId] = [context.services, workspaceOf(context)];
  const position = await (after
    ? resumePosition(db, workspaceId, after)
    : withoutCursor(db, workspaceId));
  return { workspaceId, topics: topics ?? ["#"], ...position };
}

builder.queryFields((t) => ({
  events: t.field({
    type: EventConnection,
    description:
      "Events, oldest first. A page may be short and still have a next one. Keep the last `endCursor`, to ask later for what is new.",
    args: { topics: t.arg.stringList({ description }), ...pageArguments(t) },
    complexity: pageCost,
    async resolve(_root, args, context) {
      const { db } = context.services;
      const size = parseInput(pageSize, args).first ?? DEFAULT_PAGE_SIZE;
      const reader = await readerFor(context, args, earliestPosition);
      const { events, next, more } = await readEvents(db, reader, size);
      const page = { nodes: events, pageInfo: { hasNextPage: more, endCursor: cursorOf(next) } };
      return {
        page: () => Promise.resolve(page),
        count: () => countUnread(db, { ...reader, ...START }),
      };
    },
  }),
  eventCursor: t.string({
    description:
      "A cursor for this moment, from which `events` or `eventStream` gives what happens next.",
    args: { back: t.arg.int({ description: "Starts this many events earlier, up to 1,000." }) },
    async resolve(_root, args, context) {
      const back = parseInput(stepsBack, args).back ?? 0;
      return cursorOf(await latestPosition(context.services.db, workspaceOf(context), back));
    },
  }),
  eventTopics: t.stringList({
    description: "Every topic of Dripline's own. Yours start with `custom.`.",
    resolve: () => PUBLIC_TOPICS,
  }),
}));

builder.subscriptionField("eventStream", (t) =>
  t.field({
    type: EventType,
    description:
      "Every event as it happens. It ends when the server stops: reconnect with the last `cursor`.",
    args: {
      topics: t.arg.stringList({ description }),
      after: t.arg.string({
        description: "A cursor to go on from. Without it, the stream starts now.",
      }),
    },
    async subscribe(_root, args, context) {
      const signal = context.openRequest.ended();
      countStream(actorOf(context), signal);
      return streamEvents(context.services.db, await readerFor(context, args, latestPosition), {
        signal,
        checkAccess: () => recheckAccess(context),
      });
    },
    resolve: (event) => event,
  }),
);
