import { PostStatus, SenderCheck, type Post, type PostAttachment, type Prisma } from "@dripline/db";
import { NO_ID, scoped } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connection,
  connectionType,
  pageArguments,
  pageCost,
  type PagedRows,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf, type Context } from "../../../../platform/graphql/context.ts";
import { ATTACHMENT_PATH } from "../attachment-routes.ts";
import { shownHtml } from "../shown-html.ts";

const PostStatusType = builder.enumType(PostStatus, {
  name: "PostStatus",
  description: "`HELD` waits for a moderator. `REMOVED` is blank, but keeps its place in the tree.",
});

const SenderCheckType = builder.enumType(SenderCheck, {
  name: "SenderCheck",
  description: "Whether a mail was shown to come from the domain of its sender's address.",
});

const AttachmentType = builder
  .objectRef<Omit<PostAttachment, "content">>("PostAttachment")
  .implement({
    description: "A file that came with a post.",
    fields: (t) => ({
      id: t.exposeID("id", { description: "Its id." }),
      name: t.exposeString("name", { description: "Its file name." }),
      contentType: t.exposeString("contentType", { description: "The type that its sender gave." }),
      size: t.exposeInt("size", { description: "In bytes." }),
      path: t.string({
        description: "Where to download it, on the API's host and with the same credentials.",
        resolve: ({ id }) => `${ATTACHMENT_PATH}/${id}`,
      }),
    }),
  });

export const PostType = builder.objectRef<Post>("Post");
export const PostConnection = connectionType(PostType);

/** Posts of one thread, depth first. */
export function inTreeOrder({ services }: Context, where: Prisma.PostWhereInput): PagedRows<Post> {
  return {
    rows: (take, after) =>
      services.db.post.findMany({
        where: { ...where, position: { gt: Math.min(Number(after ?? 0), 2 ** 31 - 1) } },
        orderBy: { position: "asc" },
        take,
      }),
    count: () => services.db.post.count({ where }),
    serial: (post) => BigInt(post.position ?? 0),
  };
}

function neighbour(
  context: Context,
  { threadId, position }: Post,
  step: number,
): Promise<Post | null> | null {
  if (!threadId || !position) return null;
  return context.services.db.post.findFirst({ where: { threadId, position: position + step } });
}

PostType.implement({
  description: "One contribution to a list's discussion.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    status: t.expose("status", { type: PostStatusType, description: "Where it stands." }),
    holdReason: t.exposeString("holdReason", {
      nullable: true,
      description: "Why it waits for a moderator, as a sentence.",
    }),
    senderCheck: t.expose("senderCheck", {
      type: SenderCheckType,
      nullable: true,
      description: "Null unless it came by mail.",
    }),
    authorName: t.exposeString("authorName", { nullable: true, description: "Who wrote it." }),
    authorEmail: t.exposeString("authorEmail", {
      nullable: true,
      description: "The address that it came from. Null unless it came by mail.",
    }),
    subject: t.exposeString("subject", { description: "Without the list's prefix." }),
    text: t.exposeString("text", { description: "Its body as plain text." }),
    excerpt: t.string({
      description: "The start of its text, without quoted lines.",
      resolve: ({ text }) =>
        [...text.slice(0, 5000).replace(/^>.*/gm, "").replace(/\s+/g, " ").trim()]
          .slice(0, 140)
          .join(""),
    }),
    html: t.string({
      nullable: true,
      description: "Its body as a sanitised fragment that loads nothing, if it has one.",
      complexity: 500,
      resolve: (post, _args, { services }) => shownHtml(services.db, post),
    }),
    attachments: t.field({
      type: [AttachmentType],
      description: "Its files, in order.",
      resolve: ({ id }, _args, { services }) =>
        services.db.postAttachment.findMany({
          where: { postId: id },
          omit: { content: true },
          orderBy: { position: "asc" },
        }),
    }),
    writtenAt: t.expose("writtenAt", {
      type: "DateTime",
      description: "The mail's own date, but no later than its arrival.",
    }),
    depth: t.exposeInt("depth", {
      nullable: true,
      description: "How many ancestors it has. Null while it is held.",
    }),
    parent: t.field({
      type: PostType,
      nullable: true,
      description: "The post that it answers, or its nearest ancestor until that arrives.",
      resolve: ({ parentId }, _args, { services }) =>
        services.db.post.findUnique({ where: { id: parentId ?? NO_ID } }),
    }),
    children: t.field({
      type: PostConnection,
      description: "Its direct replies, oldest first.",
      args: pageArguments(t),
      complexity: pageCost,
      resolve: ({ id }, page, context) => connection(page, inTreeOrder(context, { parentId: id })),
    }),
    previous: t.field({
      type: PostType,
      nullable: true,
      description: "The post before it in its thread, depth first.",
      resolve: (post, _args, context) => neighbour(context, post, -1),
    }),
    next: t.field({
      type: PostType,
      nullable: true,
      description: "The post after it in its thread, depth first.",
      resolve: (post, _args, context) => neighbour(context, post, 1),
    }),
  }),
});

builder.queryField("post", (t) =>
  t.field({
    type: PostType,
    nullable: true,
    description: "One post.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      context.services.db.post.findFirst({ where: scoped(workspaceOf(context), id) }),
  }),
);
