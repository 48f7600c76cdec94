// What decides that someone gets an email, and when.

// Its part of the schema.
import "./broadcasts/graphql/broadcast.ts";
import "./broadcasts/graphql/mutations.ts";
import "./discussions/graphql/discussion.ts";
import "./discussions/graphql/mutations.ts";
import "./discussions/graphql/post.ts";
import "./lists/graphql/list.ts";
import "./sequences/graphql/enrollment.ts";
import "./sequences/graphql/follow-up-mutations.ts";
import "./sequences/graphql/follow-up.ts";
import "./sequences/graphql/outlook.ts";
import "./sequences/graphql/sequence-mutations.ts";
import "./sequences/graphql/sequence.ts";
import "./transactional/graphql/send.ts";
import "./transactional/graphql/template.ts";

export { broadcastSource } from "./broadcasts/broadcast-source.ts";
export {
  cancelBroadcast,
  pauseBroadcast,
  resumeBroadcast,
} from "./broadcasts/control-broadcast.ts";
export { createBroadcast } from "./broadcasts/edit-broadcast.ts";
export { broadcastJobs } from "./broadcasts/jobs.ts";
export { broadcastCounts } from "./broadcasts/progress.ts";
export { broadcastReactions } from "./broadcasts/reactions.ts";
export { scheduleBroadcast } from "./broadcasts/schedule-broadcast.ts";
export { renderForWeb, webUrl, webVersionOf } from "./broadcasts/web-version.ts";

export { attachmentRoutes } from "./discussions/attachment-routes.ts";
export { updateDiscussion } from "./discussions/discussion-settings.ts";
export { discussionReactions } from "./discussions/reactions.ts";
export { postHandler } from "./discussions/receiving/post-handler.ts";
export { discussionSource } from "./discussions/sending/discussion-source.ts";
export { startThread } from "./discussions/write-post.ts";

export { createList } from "./lists/operations.ts";
export { listReactions } from "./lists/reactions.ts";

export { createFollowUp } from "./sequences/editing/follow-ups.ts";
export { createSequence, updateSequence } from "./sequences/editing/sequences.ts";
export { followUpSource } from "./sequences/follow-up-source.ts";
export { sequenceJobs } from "./sequences/jobs.ts";
export { advanceSubscribers, enroll, placeInSequence } from "./sequences/progress/enroll.ts";
export { sequenceReactions } from "./sequences/reactions.ts";
export { readerPaceRoutes } from "./sequences/reader-pace/routes.ts";

export { transactionalReactions } from "./transactional/reactions.ts";
export { sendEmail } from "./transactional/send-email.ts";
export { saveTemplate } from "./transactional/templates.ts";
export { transactionalSource } from "./transactional/transactional-source.ts";
