import type { Discussion, Thread } from "@dripline/db";
import { NO_ID } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connection,
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { describedFields } from "../../../../platform/graphql/described-fields.ts";
import { tableConnection } from "../../../../platform/graphql/table-connection.ts";
import { findDiscussion } from "../discussion-settings.ts";
import { searchThreads } from "../search-threads.ts";
import { inTreeOrder, PostConnection, PostType } from "./post.ts";

export const TEXT_SETTINGS = {
  postingAddress: "Where members send their posts. Without one, the list takes none.",
  subjectPrefix: "Put before each subject, such as `[Book club]`.",
  receivingServer: "The name under which your own mail server writes `Authentication-Results`.",
};
export const SWITCHES = {
  checksSignatures: "Whether to verify members' DKIM signatures, which asks DNS. On unless given.",
  holdsUnverified:
    "Whether a member's post also waits when nothing is known of its origin. Off unless given.",
};

const ThreadType = builder.objectRef<Thread>("Thread").implement({
  description: "A post and all the replies below it.",
  fields: (t) => ({
    id: t.exposeID("id", {
      description: "The id of its root, so it changes if an earlier post arrives late.",
    }),
    subject: t.string({
      description: "That of its first post that has not been removed.",
      resolve: ({ id }, _args, context) =>
        context
          .loader("thread subjects", async (ids) => {
            const rows = await context.services.db.$queryRaw<{ subject: string }[]>`
              SELECT coalesce((
                SELECT "subject" FROM "Post" WHERE "threadId" = wanted."id" AND "status" = 'PUBLISHED'
                ORDER BY "position" LIMIT 1), '') AS "subject"
              FROM unnest(${ids}::uuid[]) WITH ORDINALITY AS wanted ("id", "order") ORDER BY "order"`;
            return rows.map((row) => row.subject);
          })
          .load(id),
    }),
    root: t.field({
      type: PostType,
      description: "The post at the top.",
      resolve: ({ id }, _args, { services }) =>
        services.db.post.findUniqueOrThrow({ where: { id } }),
    }),
    postCount: t.exposeInt("postCount", { description: "Removed posts count too." }),
    latestAt: t.expose("latestAt", { type: "DateTime", description: "When its newest post came." }),
    posts: t.field({
      type: PostConnection,
      description: "All its posts, depth first.",
      args: pageArguments(t),
      complexity: pageCost,
      resolve: ({ id }, page, context) => connection(page, inTreeOrder(context, { threadId: id })),
    }),
  }),
});
const ThreadConnection = connectionType(ThreadType);

export const DiscussionType = builder.objectRef<Discussion>("Discussion").implement({
  description: "The side of a list on which members write to each other.",
  fields: (t) => ({
    id: t.exposeID("listId", { description: "The same as its list's." }),
    ...describedFields(TEXT_SETTINGS, (name, description) =>
      t.exposeString(name, { nullable: true, description }),
    ),
    ...describedFields(SWITCHES, (name, description) => t.exposeBoolean(name, { description })),
    threads: t.field({
      type: ThreadConnection,
      description: "Its threads, the most lately active first.",
      args: {
        ...pageArguments(t),
        search: t.arg.string({
          description: "Words that one post must all have, in its subject, author or text.",
        }),
      },
      complexity: pageCost,
      resolve: ({ listId }, args, { services }) =>
        connection(args, searchThreads(services.db, listId, args.search)),
    }),
    heldPosts: t.field({
      type: PostConnection,
      description: "The posts that wait for a moderator, newest first.",
      args: pageArguments(t),
      complexity: pageCost,
      resolve: ({ listId }, page, { services: { db } }) => {
        const where = { listId, status: "HELD" } as const;
        return tableConnection(page, db.post, where);
      },
    }),
  }),
});

builder.objectFields(PostType, (t) => ({
  thread: t.field({
    type: ThreadType,
    nullable: true,
    description: "Null while it is held.",
    resolve: ({ threadId }, _args, { services }) =>
      services.db.thread.findUnique({ where: { id: threadId ?? NO_ID } }),
  }),
  discussion: t.field({
    type: DiscussionType,
    description: "Where it was posted.",
    resolve: ({ listId }, _args, { services }) =>
      services.db.discussion.findUniqueOrThrow({ where: { listId } }),
  }),
}));

builder.queryField("discussion", (t) =>
  t.field({
    type: DiscussionType,
    nullable: true,
    description:
      "A list's discussion. Every list has one, which is closed until it has an address.",
    args: { listId: t.arg.id({ required: true }) },
    resolve: (_root, { listId }, context) =>
      findDiscussion(context.services.db, workspaceOf(context), listId),
  }),
);
