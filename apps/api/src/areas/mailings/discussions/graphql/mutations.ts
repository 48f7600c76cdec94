import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { describedFields } from "../../../../platform/graphql/described-fields.ts";
import { DeletePayload, inPayload, payloadType } from "../../../../platform/graphql/payload.ts";
import { SENDS_MAIL } from "../../../../platform/security/permissions.ts";
import { updateDiscussion } from "../discussion-settings.ts";
import { approvePost, rejectPost, removePost } from "../moderate-post.ts";
import { replyToPost, startThread } from "../write-post.ts";
import { DiscussionType, SWITCHES, TEXT_SETTINGS } from "./discussion.ts";
import { PostType } from "./post.ts";

const DiscussionInput = builder.inputType("DiscussionInput", {
  description: "A discussion's settings. An omitted field is unchanged, and null clears it.",
  fields: (t) => ({
    ...describedFields(TEXT_SETTINGS, (_name, description) => t.string({ description })),
    ...describedFields(SWITCHES, (_name, description) => t.boolean({ description })),
  }),
});

const PostInput = builder.inputType("PostInput", {
  description: "A post from the list's owner, or from a program.",
  fields: (t) => ({
    subject: t.string({ description: "Required for a new thread. A reply takes its parent's." }),
    body: t.string({ required: true, description: "Plain text, sent as it stands." }),
    authorName: t.string({ description: "The list's sender name unless given." }),
  }),
});

const DiscussionPayload = payloadType(DiscussionType);
const PostPayload = payloadType(PostType);

builder.mutationFields((t) => {
  const id = t.arg.id({ required: true });
  const input = t.arg({ type: PostInput, required: true });
  return {
    discussionUpdate: t.field({
      type: DiscussionPayload,
      description: "Changes a discussion's settings. An address opens it, and null closes it.",
      // An open discussion lets any member mail the whole list.
      authScopes: SENDS_MAIL,
      args: { listId: id, input: t.arg({ type: DiscussionInput, required: true }) },
      resolve: (_root, args, context) =>
        inPayload(context, (work) =>
          updateDiscussion(work, workspaceOf(context), args.listId, args.input),
        ),
    }),
    postCreate: t.field({
      type: PostPayload,
      description: "Starts a thread, and mails the post to every member.",
      authScopes: SENDS_MAIL,
      args: { listId: id, input },
      resolve: (_root, args, context) =>
        inPayload(context, (work) =>
          startThread(work, workspaceOf(context), args.listId, args.input),
        ),
    }),
    postReply: t.field({
      type: PostPayload,
      description: "Answers a post, and mails the reply to every member. Gives the reply.",
      authScopes: SENDS_MAIL,
      args: { id, input },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => replyToPost(work, workspaceOf(context), args.id, args.input)),
    }),
    postApprove: t.field({
      type: PostPayload,
      description: "Publishes a held post, and mails it to the members.",
      authScopes: SENDS_MAIL,
      args: { id },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => approvePost(work, workspaceOf(context), args.id)),
    }),
    postReject: t.field({
      type: DeletePayload,
      description: "Deletes a held post. Its sender is not told.",
      args: { id },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => rejectPost(work, workspaceOf(context), args.id)),
    }),
    postRemove: t.field({
      type: PostPayload,
      description: "Blanks a published post for good, and stops the copies that have yet to go.",
      args: { id },
      resolve: (_root, args, context) =>
        inPayload(context, (work) => removePost(work, workspaceOf(context), args.id)),
    }),
  };
});
