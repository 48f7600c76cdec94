CREATE EXTENSION IF NOT EXISTS pg_trgm;

-- RFC 9562 version 7, with the microseconds in rand_a, so that ids sort in order of creation and
-- inserts land at the end of their index. Postgres has its own only from version 18.
CREATE FUNCTION uuid_v7() RETURNS uuid LANGUAGE plpgsql VOLATILE AS $$
DECLARE
  micros bigint := date_part('epoch', clock_timestamp()) * 1000000;
BEGIN
  RETURN encode(
    int8send(((micros / 1000) << 16) | x'7000'::int | (micros % 1000 * 4))
      || substring(uuid_send(gen_random_uuid()) FROM 9),
    'hex'
  )::uuid;
END $$;

CREATE FUNCTION address_hash(workspace_id uuid, email text) RETURNS bytea LANGUAGE sql STABLE
  RETURN sha256(uuid_send(workspace_id) || convert_to(email, 'UTF8'));

-- In PL/pgSQL, whose names are looked up when it runs, since its table is made below.
CREATE FUNCTION event_transaction() RETURNS bigint LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN pg_current_xact_id()::text::bigint + (SELECT "transactionOffset" FROM "Installation");
END $$;

-- Tables

CREATE TYPE "Role" AS ENUM ('OWNER', 'EDITOR', 'VIEWER');
CREATE TYPE "ApiKeyScope" AS ENUM ('READ', 'WRITE', 'SEND', 'MANAGE');
CREATE TYPE "ContentFormat" AS ENUM ('MARKDOWN', 'HTML', 'TEXT', 'MJML');
CREATE TYPE "MembershipStatus" AS ENUM ('PENDING', 'ACTIVE', 'UNSUBSCRIBED');
CREATE TYPE "ConsentAction" AS ENUM ('REQUESTED', 'SUBSCRIBED', 'CONFIRMED', 'UNSUBSCRIBED');
CREATE TYPE "ConsentSource" AS ENUM ('FORM', 'ADMIN', 'API', 'EMAIL_LINK', 'ONE_CLICK', 'PROVIDER', 'IMPORT', 'PREFERENCES', 'REPLY', 'EARLIER_RECORD');
CREATE TYPE "SuppressionReason" AS ENUM ('REFUSED', 'MANUAL', 'SOFT_BOUNCES', 'HARD_BOUNCE', 'COMPLAINT');
CREATE TYPE "FieldType" AS ENUM ('TEXT', 'NUMBER', 'DATE', 'BOOLEAN');
CREATE TYPE "BulkActionKind" AS ENUM ('TAG', 'UNTAG', 'ADD_TO_LIST', 'START_SEQUENCE', 'UNSUBSCRIBE', 'DELETE', 'RESTORE');
CREATE TYPE "ImportStatus" AS ENUM ('UPLOADING', 'READING', 'NEEDS_ANSWERS', 'READY', 'IMPORTING', 'DONE', 'CANCELLED', 'FAILED');
CREATE TYPE "SequenceTrigger" AS ENUM ('JOIN', 'TAG', 'SEQUENCE', 'EVENT', 'MANUAL');
CREATE TYPE "DelayUnit" AS ENUM ('MINUTES', 'HOURS', 'DAYS');
CREATE TYPE "EnrollmentStatus" AS ENUM ('ACTIVE', 'PAUSED', 'COMPLETED', 'STOPPED');
CREATE TYPE "StopReason" AS ENUM ('UNSUBSCRIBED', 'SUPPRESSED', 'DELETED', 'REMOVED', 'GOAL_REACHED', 'REPLIED');
CREATE TYPE "PausedBy" AS ENUM ('OWNER', 'READER');
CREATE TYPE "BroadcastStatus" AS ENUM ('DRAFT', 'SCHEDULED', 'SENDING', 'PAUSED', 'SENT', 'CANCELLED');
CREATE TYPE "PostStatus" AS ENUM ('HELD', 'PUBLISHED', 'REMOVED');
CREATE TYPE "SenderCheck" AS ENUM ('PASSED', 'FAILED', 'UNKNOWN');
CREATE TYPE "MessageSource" AS ENUM ('FOLLOW_UP', 'BROADCAST', 'TRANSACTIONAL', 'CONFIRMATION', 'TEST', 'ACCOUNT', 'DISCUSSION');
CREATE TYPE "MessageStatus" AS ENUM ('QUEUED', 'SENDING', 'SENT', 'FAILED', 'SKIPPED', 'UNKNOWN');
CREATE TYPE "Priority" AS ENUM ('URGENT', 'NORMAL', 'LOW');
CREATE TYPE "Stream" AS ENUM ('BROADCAST', 'TRANSACTIONAL');
CREATE TYPE "BounceKind" AS ENUM ('BLOCK', 'SOFT', 'HARD');
CREATE TYPE "HoldScope" AS ENUM ('PROVIDER', 'ACCOUNT', 'STREAM', 'SENDER', 'LIST', 'SOURCE');
CREATE TYPE "TransportKind" AS ENUM ('POSTMARK', 'SMTP', 'DIRECT');
CREATE TYPE "SmtpSecurity" AS ENUM ('STARTTLS', 'TLS', 'NONE');
CREATE TYPE "MailboxProtocol" AS ENUM ('IMAP', 'POP3');
CREATE TYPE "MailboxSecurity" AS ENUM ('TLS', 'STARTTLS', 'NONE');
CREATE TYPE "IncomingRoute" AS ENUM ('POSTMARK', 'MAILBOX', 'COMMAND');
CREATE TYPE "IncomingKind" AS ENUM ('HARD_BOUNCE', 'SOFT_BOUNCE', 'UNCLEAR_BOUNCE', 'COMPLAINT', 'AUTO_REPLY', 'MAIL');
CREATE TYPE "IncomingStatus" AS ENUM ('WAITING', 'REVIEW', 'REPLY', 'DONE');
CREATE TYPE "ConsumerKind" AS ENUM ('WEBHOOK', 'GROUP', 'BROKER');
CREATE TYPE "EventDeliveryStatus" AS ENUM ('PENDING', 'DELIVERED', 'DEAD');

CREATE TABLE "Installation" (
  "id" integer PRIMARY KEY DEFAULT 1,
  "sendingPausedAt" timestamptz(3),
  "suppressionsPolledAt" timestamptz(3),
  "transactionOffset" bigint NOT NULL DEFAULT 0,
  "turns" jsonb NOT NULL DEFAULT '{}'
);

CREATE TABLE "Worker" (
  "id" uuid PRIMARY KEY,
  "host" text NOT NULL,
  "pid" integer NOT NULL,
  "startedAt" timestamptz(3) NOT NULL,
  "seenAt" timestamptz(3) NOT NULL
);

CREATE TABLE "JobRun" (
  "name" text PRIMARY KEY,
  "finishedAt" timestamptz(3) NOT NULL,
  "failures" integer NOT NULL DEFAULT 0,
  "error" text
);

CREATE TABLE "RateLimit" (
  "key" text PRIMARY KEY,
  "points" integer NOT NULL DEFAULT 0,
  "expire" bigint
);

CREATE TABLE "Workspace" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "name" text NOT NULL,
  "isOperator" boolean NOT NULL DEFAULT false,
  "createdAt" timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX "Workspace_name_key" ON "Workspace" ("name");

CREATE TABLE "User" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "email" text NOT NULL,
  "name" text NOT NULL,
  "emailVerified" boolean NOT NULL DEFAULT false,
  "image" text,
  "createdAt" timestamptz(3) NOT NULL,
  "updatedAt" timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX "User_email_key" ON "User" ("email");

CREATE TABLE "Session" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "userId" uuid NOT NULL REFERENCES "User" ON UPDATE CASCADE ON DELETE CASCADE,
  "token" text NOT NULL,
  "ipAddress" text,
  "userAgent" text,
  "expiresAt" timestamptz(3) NOT NULL,
  "createdAt" timestamptz(3) NOT NULL,
  "updatedAt" timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX "Session_token_key" ON "Session" ("token");
CREATE INDEX "Session_userId_idx" ON "Session" ("userId");

CREATE TABLE "Account" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "userId" uuid NOT NULL REFERENCES "User" ON UPDATE CASCADE ON DELETE CASCADE,
  "accountId" text NOT NULL,
  "providerId" text NOT NULL,
  "password" text,
  "accessToken" text,
  "refreshToken" text,
  "idToken" text,
  "accessTokenExpiresAt" timestamptz(3),
  "refreshTokenExpiresAt" timestamptz(3),
  "scope" text,
  "createdAt" timestamptz(3) NOT NULL,
  "updatedAt" timestamptz(3) NOT NULL
);
CREATE INDEX "Account_userId_idx" ON "Account" ("userId");

CREATE TABLE "Verification" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "identifier" text NOT NULL,
  "value" text NOT NULL,
  "expiresAt" timestamptz(3) NOT NULL,
  "createdAt" timestamptz(3) NOT NULL,
  "updatedAt" timestamptz(3) NOT NULL
);
CREATE INDEX "Verification_identifier_idx" ON "Verification" ("identifier");

CREATE TABLE "WorkspaceMember" (
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "userId" uuid NOT NULL REFERENCES "User" ON UPDATE CASCADE ON DELETE CASCADE,
  "role" "Role" NOT NULL,
  "createdAt" timestamptz(3) NOT NULL,
  PRIMARY KEY ("userId", "workspaceId")
);

CREATE TABLE "Invitation" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "email" text NOT NULL,
  "role" "Role" NOT NULL,
  "linkId" uuid NOT NULL,
  "invitedById" uuid,
  "expiresAt" timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX "Invitation_linkId_key" ON "Invitation" ("linkId");
CREATE UNIQUE INDEX "Invitation_workspaceId_email_key" ON "Invitation" ("workspaceId", "email");

CREATE TABLE "PasswordReset" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "userId" uuid NOT NULL REFERENCES "User" ON UPDATE CASCADE ON DELETE CASCADE,
  "expiresAt" timestamptz(3) NOT NULL
);
CREATE INDEX "PasswordReset_userId_idx" ON "PasswordReset" ("userId");

CREATE TABLE "ApiKey" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "name" text NOT NULL,
  "prefix" text NOT NULL,
  "secretHash" text NOT NULL,
  "scopes" "ApiKeyScope"[] NOT NULL DEFAULT '{}',
  "requestsPerMinute" integer,
  "createdAt" timestamptz(3) NOT NULL,
  "lastUsedAt" timestamptz(3),
  "revokedAt" timestamptz(3)
);
CREATE UNIQUE INDEX "ApiKey_secretHash_key" ON "ApiKey" ("secretHash");

CREATE TABLE "List" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "publicKey" text NOT NULL,
  "name" text NOT NULL,
  "description" text,
  "fromEmail" text NOT NULL,
  "fromName" text NOT NULL,
  "replyTo" text,
  "permissionReminder" text NOT NULL,
  "company" text NOT NULL,
  "address" text NOT NULL,
  "city" text NOT NULL,
  "state" text,
  "postalCode" text,
  "country" text NOT NULL,
  "phone" text,
  "timeZone" text NOT NULL,
  "doubleOptIn" boolean NOT NULL,
  "formOpen" boolean NOT NULL,
  "hasArchive" boolean NOT NULL DEFAULT false,
  "tracksOpens" boolean NOT NULL DEFAULT true,
  "tracksClicks" boolean NOT NULL DEFAULT true,
  "isPublic" boolean NOT NULL DEFAULT false,
  "formFieldIds" uuid[] NOT NULL DEFAULT '{}',
  "thankYouUrl" text,
  "alreadySubscribedUrl" text,
  "confirmationSubject" text NOT NULL,
  "confirmationBody" text NOT NULL,
  "confirmationFormat" "ContentFormat" NOT NULL,
  "brandColor" text,
  "logoId" uuid,
  "sendingResumedAt" timestamptz(3),
  "createdAt" timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX "List_publicKey_key" ON "List" ("publicKey");
CREATE INDEX "List_workspaceId_id_idx" ON "List" ("workspaceId", "id");

CREATE TABLE "Subscriber" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "serial" bigserial NOT NULL,
  "email" text NOT NULL,
  "name" text,
  "timeZone" text,
  "fields" jsonb NOT NULL DEFAULT '{}',
  "createdAt" timestamptz(3) NOT NULL,
  "deletedAt" timestamptz(3),
  "deletionId" uuid,
  "leftEverything" boolean NOT NULL DEFAULT false
);
CREATE UNIQUE INDEX "Subscriber_workspaceId_email_key" ON "Subscriber" ("workspaceId", "email");
CREATE INDEX "Subscriber_workspaceId_serial_idx" ON "Subscriber" ("workspaceId", "serial");

CREATE TABLE "FormerSubscriber" (
  "id" uuid PRIMARY KEY,
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "addressHash" bytea NOT NULL,
  "leftListIds" uuid[] NOT NULL DEFAULT '{}',
  "leftEverything" boolean NOT NULL DEFAULT false,
  "erased" boolean NOT NULL DEFAULT false,
  "suppressedFor" "SuppressionReason",
  "mergedIntoId" uuid
);
CREATE UNIQUE INDEX "FormerSubscriber_workspaceId_addressHash_key" ON "FormerSubscriber" ("workspaceId", "addressHash");

CREATE TABLE "Membership" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL,
  "listId" uuid NOT NULL REFERENCES "List" ON UPDATE CASCADE ON DELETE CASCADE,
  "subscriberId" uuid NOT NULL REFERENCES "Subscriber" ON UPDATE CASCADE ON DELETE CASCADE,
  "status" "MembershipStatus" NOT NULL,
  "deleted" boolean NOT NULL DEFAULT false,
  "createdAt" timestamptz(3) NOT NULL,
  "changedAt" timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX "Membership_subscriberId_listId_key" ON "Membership" ("subscriberId", "listId");
CREATE INDEX "Membership_listId_status_idx" ON "Membership" ("listId", "status");

CREATE TABLE "Consent" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL,
  "membershipId" uuid NOT NULL REFERENCES "Membership" ON UPDATE CASCADE ON DELETE CASCADE,
  "action" "ConsentAction" NOT NULL,
  "source" "ConsentSource" NOT NULL,
  "ip" text,
  "submitted" jsonb,
  "occurredAt" timestamptz(3) NOT NULL
);
CREATE INDEX "Consent_membershipId_idx" ON "Consent" ("membershipId");

CREATE TABLE "Suppression" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "email" text NOT NULL,
  "reason" "SuppressionReason" NOT NULL,
  "detail" text,
  "createdAt" timestamptz(3) NOT NULL,
  "liftedAt" timestamptz(3)
);
CREATE UNIQUE INDEX "Suppression_workspaceId_email_key" ON "Suppression" ("workspaceId", "email");
CREATE INDEX "Suppression_workspaceId_id_idx" ON "Suppression" ("workspaceId", "id");

CREATE TABLE "Tag" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "name" text NOT NULL,
  "key" text NOT NULL
);
CREATE UNIQUE INDEX "Tag_workspaceId_key_key" ON "Tag" ("workspaceId", "key");

CREATE TABLE "SubscriberTag" (
  "workspaceId" uuid NOT NULL,
  "subscriberId" uuid NOT NULL REFERENCES "Subscriber" ON UPDATE CASCADE ON DELETE CASCADE,
  "tagId" uuid NOT NULL REFERENCES "Tag" ON UPDATE CASCADE ON DELETE CASCADE,
  "deleted" boolean NOT NULL DEFAULT false,
  PRIMARY KEY ("subscriberId", "tagId")
);
CREATE INDEX "SubscriberTag_tagId_idx" ON "SubscriberTag" ("tagId");

CREATE TABLE "Field" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "key" text NOT NULL,
  "label" text NOT NULL,
  "type" "FieldType" NOT NULL
);
CREATE UNIQUE INDEX "Field_workspaceId_key_key" ON "Field" ("workspaceId", "key");

CREATE TABLE "Segment" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "name" text NOT NULL,
  "filter" jsonb NOT NULL,
  "createdAt" timestamptz(3) NOT NULL
);
CREATE INDEX "Segment_workspaceId_id_idx" ON "Segment" ("workspaceId", "id");

CREATE TABLE "BulkAction" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "kind" "BulkActionKind" NOT NULL,
  "selection" jsonb NOT NULL,
  "targetId" uuid,
  "startSequences" boolean NOT NULL DEFAULT false,
  "source" "ConsentSource" NOT NULL,
  "reachedSerial" bigint NOT NULL,
  "total" integer NOT NULL,
  "processed" integer NOT NULL DEFAULT 0,
  "changed" integer NOT NULL DEFAULT 0,
  "createdAt" timestamptz(3) NOT NULL,
  "finishedAt" timestamptz(3)
);
CREATE INDEX "BulkAction_workspaceId_id_idx" ON "BulkAction" ("workspaceId", "id");

CREATE TABLE "DistinctPair" (
  "workspaceId" uuid NOT NULL,
  "subscriberId" uuid NOT NULL REFERENCES "Subscriber" ON UPDATE CASCADE ON DELETE CASCADE,
  "otherId" uuid NOT NULL,
  PRIMARY KEY ("subscriberId", "otherId")
);

CREATE TABLE "DuplicateScan" (
  "workspaceId" uuid PRIMARY KEY,
  "subscriberIds" uuid[] NOT NULL DEFAULT '{}',
  "corrections" jsonb NOT NULL,
  "scannedAt" timestamptz(3) NOT NULL
);

CREATE TABLE "Import" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "listId" uuid REFERENCES "List" ON UPDATE CASCADE ON DELETE SET NULL,
  "fileName" text NOT NULL,
  "fileSize" integer NOT NULL DEFAULT 0,
  "status" "ImportStatus" NOT NULL,
  "error" text,
  "options" jsonb NOT NULL,
  "preview" jsonb,
  "leaseId" uuid,
  "leaseUntil" timestamptz(3),
  "tries" integer NOT NULL DEFAULT 0,
  "rowsSurveyed" integer NOT NULL DEFAULT 0,
  "rowCount" integer,
  "rowsStaged" integer NOT NULL DEFAULT 0,
  "rejected" integer NOT NULL DEFAULT 0,
  "remarks" jsonb,
  "optOutsDone" boolean NOT NULL DEFAULT false,
  "cursor" text,
  "backCursor" text,
  "total" integer NOT NULL DEFAULT 0,
  "created" integer NOT NULL DEFAULT 0,
  "existing" integer NOT NULL DEFAULT 0,
  "skipped" integer NOT NULL DEFAULT 0,
  "keptOut" integer NOT NULL DEFAULT 0,
  "createdAt" timestamptz(3) NOT NULL,
  "startedAt" timestamptz(3),
  "finishedAt" timestamptz(3)
);
CREATE INDEX "Import_workspaceId_id_idx" ON "Import" ("workspaceId", "id");
CREATE INDEX "Import_status_idx" ON "Import" ("status");

CREATE TABLE "ImportChunk" (
  "workspaceId" uuid NOT NULL,
  "importId" uuid NOT NULL REFERENCES "Import" ON UPDATE CASCADE ON DELETE CASCADE,
  "number" integer NOT NULL,
  "bytes" bytea NOT NULL,
  PRIMARY KEY ("importId", "number")
);

CREATE TABLE "ImportRow" (
  "workspaceId" uuid NOT NULL,
  "importId" uuid NOT NULL,
  "email" text NOT NULL,
  "position" integer NOT NULL,
  "rank" integer NOT NULL,
  "person" text NOT NULL,
  PRIMARY KEY ("importId", "email", "position")
);

CREATE TABLE "ImportRejection" (
  "workspaceId" uuid NOT NULL,
  "importId" uuid NOT NULL REFERENCES "Import" ON UPDATE CASCADE ON DELETE CASCADE,
  "position" integer NOT NULL,
  "email" text,
  "file" integer NOT NULL,
  "line" integer NOT NULL,
  "reason" text NOT NULL,
  "cells" text[] NOT NULL DEFAULT '{}',
  PRIMARY KEY ("importId", "position")
);

CREATE TABLE "Sequence" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL,
  "listId" uuid NOT NULL REFERENCES "List" ON UPDATE CASCADE ON DELETE CASCADE,
  "name" text NOT NULL,
  "trigger" "SequenceTrigger" NOT NULL,
  "triggerTagId" uuid,
  "triggerSequenceId" uuid,
  "triggerEvent" text,
  "goalTagId" uuid,
  "goalSegmentId" uuid,
  "finishTagId" uuid,
  "nextSequenceId" uuid,
  "endsOnReply" boolean NOT NULL DEFAULT false,
  "readerPace" boolean NOT NULL DEFAULT false,
  "paused" boolean NOT NULL DEFAULT false,
  "revision" integer NOT NULL DEFAULT 0,
  "createdAt" timestamptz(3) NOT NULL
);
CREATE INDEX "Sequence_listId_idx" ON "Sequence" ("listId");

CREATE TABLE "FollowUp" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL,
  "sequenceId" uuid NOT NULL REFERENCES "Sequence" ON UPDATE CASCADE ON DELETE CASCADE,
  "position" integer NOT NULL,
  "subject" text NOT NULL,
  "body" text NOT NULL,
  "format" "ContentFormat" NOT NULL,
  "preheader" text,
  "layoutId" text,
  "inlineImages" boolean NOT NULL DEFAULT false,
  "delay" integer NOT NULL,
  "delayUnit" "DelayUnit" NOT NULL,
  "sendWindows" jsonb NOT NULL,
  "published" boolean NOT NULL,
  "conditionSegmentId" uuid,
  "createdAt" timestamptz(3) NOT NULL,
  "updatedAt" timestamptz(3) NOT NULL,
  "deletedAt" timestamptz(3)
);
CREATE INDEX "FollowUp_sequenceId_idx" ON "FollowUp" ("sequenceId");

CREATE TABLE "SkipRule" (
  "workspaceId" uuid NOT NULL,
  "sequenceId" uuid NOT NULL REFERENCES "Sequence" ON UPDATE CASCADE ON DELETE CASCADE,
  "revision" integer NOT NULL,
  "followUpId" uuid NOT NULL,
  "earlierIds" uuid[] NOT NULL DEFAULT '{}',
  "laterIds" uuid[] NOT NULL DEFAULT '{}',
  PRIMARY KEY ("sequenceId", "revision")
);

CREATE TABLE "Enrollment" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL,
  "sequenceId" uuid NOT NULL REFERENCES "Sequence" ON UPDATE CASCADE ON DELETE CASCADE,
  "subscriberId" uuid NOT NULL REFERENCES "Subscriber" ON UPDATE CASCADE ON DELETE CASCADE,
  "status" "EnrollmentStatus" NOT NULL,
  "stopReason" "StopReason",
  "run" integer NOT NULL DEFAULT 1,
  "pausedBy" "PausedBy",
  "notBefore" timestamptz(3),
  "hurriedAfterId" uuid,
  "hadIds" uuid[] NOT NULL DEFAULT '{}',
  "passedIds" uuid[] NOT NULL DEFAULT '{}',
  "previousAt" timestamptz(3) NOT NULL,
  "nextFollowUpId" uuid,
  "dueAt" timestamptz(3),
  "messageId" uuid,
  "revision" integer NOT NULL,
  "createdAt" timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX "Enrollment_subscriberId_sequenceId_key" ON "Enrollment" ("subscriberId", "sequenceId");
CREATE INDEX "Enrollment_sequenceId_revision_idx" ON "Enrollment" ("sequenceId", "revision");

CREATE TABLE "Broadcast" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "name" text NOT NULL,
  "subject" text NOT NULL,
  "body" text NOT NULL,
  "format" "ContentFormat" NOT NULL,
  "preheader" text,
  "layoutId" text,
  "inlineImages" boolean NOT NULL DEFAULT false,
  "listIds" uuid[] NOT NULL DEFAULT '{}',
  "segmentId" uuid,
  "excludeListIds" uuid[] NOT NULL DEFAULT '{}',
  "excludeSegmentIds" uuid[] NOT NULL DEFAULT '{}',
  "excludeTagIds" uuid[] NOT NULL DEFAULT '{}',
  "inArchive" boolean NOT NULL,
  "status" "BroadcastStatus" NOT NULL,
  "sendAt" timestamptz(3),
  "localSendAt" text,
  "pauseReason" text,
  "reachedSerial" bigint,
  "expectedCount" integer NOT NULL DEFAULT 0,
  "watchedAt" timestamptz(3),
  "createdAt" timestamptz(3) NOT NULL,
  "updatedAt" timestamptz(3) NOT NULL,
  "startedAt" timestamptz(3),
  "finishedAt" timestamptz(3)
);
CREATE INDEX "Broadcast_workspaceId_id_idx" ON "Broadcast" ("workspaceId", "id");
CREATE INDEX "Broadcast_status_idx" ON "Broadcast" ("status");

CREATE TABLE "EmailTemplate" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "key" text NOT NULL,
  "name" text NOT NULL,
  "subject" text NOT NULL,
  "body" text NOT NULL,
  "format" "ContentFormat" NOT NULL,
  "sampleVariables" jsonb NOT NULL,
  "updatedAt" timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX "EmailTemplate_workspaceId_key_key" ON "EmailTemplate" ("workspaceId", "key");

CREATE TABLE "Email" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL,
  "idempotencyKey" text,
  "inputHash" text NOT NULL,
  "fromEmail" text NOT NULL,
  "fromName" text,
  "replyTo" text,
  "subject" text NOT NULL,
  "html" text,
  "text" text NOT NULL,
  "variables" jsonb,
  "digestTemplateId" uuid,
  "createdAt" timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX "Email_workspaceId_idempotencyKey_key" ON "Email" ("workspaceId", "idempotencyKey");

CREATE TABLE "Attachment" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL,
  "emailId" uuid NOT NULL REFERENCES "Email" ON UPDATE CASCADE ON DELETE CASCADE,
  "name" text NOT NULL,
  "contentType" text NOT NULL,
  "contentId" text,
  "content" bytea NOT NULL
);
CREATE INDEX "Attachment_emailId_idx" ON "Attachment" ("emailId");

CREATE TABLE "EmailRecipient" (
  "workspaceId" uuid NOT NULL,
  "emailId" uuid NOT NULL REFERENCES "Email" ON UPDATE CASCADE ON DELETE CASCADE,
  "position" integer NOT NULL,
  "messageId" uuid NOT NULL,
  "digestKey" text,
  PRIMARY KEY ("emailId", "position")
);
CREATE INDEX "EmailRecipient_messageId_idx" ON "EmailRecipient" ("messageId");

CREATE TABLE "Discussion" (
  "listId" uuid PRIMARY KEY REFERENCES "List" ON UPDATE CASCADE ON DELETE CASCADE,
  "workspaceId" uuid NOT NULL,
  "postingAddress" text,
  "subjectPrefix" text,
  "receivingServer" text,
  "checksSignatures" boolean NOT NULL DEFAULT true,
  "holdsUnverified" boolean NOT NULL DEFAULT false
);
CREATE UNIQUE INDEX "Discussion_postingAddress_key" ON "Discussion" ("postingAddress");

CREATE TABLE "Thread" (
  "id" uuid PRIMARY KEY,
  "workspaceId" uuid NOT NULL,
  "listId" uuid NOT NULL REFERENCES "Discussion" ON UPDATE CASCADE ON DELETE CASCADE,
  "postCount" integer NOT NULL,
  "latestSerial" bigint NOT NULL,
  "latestAt" timestamptz(3) NOT NULL
);
CREATE INDEX "Thread_listId_latestSerial_idx" ON "Thread" ("listId", "latestSerial");

CREATE TABLE "Post" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL,
  "listId" uuid NOT NULL REFERENCES "Discussion" ON UPDATE CASCADE ON DELETE CASCADE,
  "serial" bigserial NOT NULL,
  "status" "PostStatus" NOT NULL,
  "holdReason" text,
  "senderCheck" "SenderCheck",
  "incomingEmailId" uuid,
  "authorEmail" text,
  "authorName" text,
  "subscriberId" uuid REFERENCES "Subscriber" ON UPDATE CASCADE ON DELETE SET NULL,
  "subject" text NOT NULL,
  "text" text NOT NULL,
  "html" text,
  "headerId" text NOT NULL,
  "references" text[] NOT NULL DEFAULT '{}',
  "subjectKey" text,
  "isReply" boolean NOT NULL,
  "writtenAt" timestamptz(3) NOT NULL,
  "threadId" uuid,
  "parentId" uuid,
  "position" integer,
  "depth" integer,
  "createdAt" timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX "Post_listId_headerId_key" ON "Post" ("listId", "headerId");
CREATE INDEX "Post_listId_subjectKey_idx" ON "Post" ("listId", "subjectKey");
CREATE INDEX "Post_threadId_position_idx" ON "Post" ("threadId", "position");
CREATE INDEX "Post_parentId_idx" ON "Post" ("parentId");
CREATE INDEX "Post_subscriberId_idx" ON "Post" ("subscriberId");
CREATE INDEX "Post_workspaceId_authorEmail_idx" ON "Post" ("workspaceId", "authorEmail");

CREATE TABLE "PostAttachment" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL,
  "postId" uuid NOT NULL REFERENCES "Post" ON UPDATE CASCADE ON DELETE CASCADE,
  "position" integer NOT NULL,
  "name" text NOT NULL,
  "contentType" text NOT NULL,
  "contentId" text,
  "size" integer NOT NULL,
  "content" bytea NOT NULL
);
CREATE INDEX "PostAttachment_postId_idx" ON "PostAttachment" ("postId");

CREATE TABLE "Message" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL,
  "source" "MessageSource" NOT NULL,
  "queueId" uuid NOT NULL,
  "sourceId" uuid NOT NULL,
  "recipientKey" text NOT NULL,
  "listId" uuid,
  "subscriberId" uuid,
  "toEmail" text NOT NULL,
  "subject" text NOT NULL,
  "payload" jsonb,
  "stream" "Stream" NOT NULL,
  "priority" "Priority" NOT NULL,
  "status" "MessageStatus" NOT NULL,
  "reason" text,
  "dueAt" timestamptz(3) NOT NULL,
  "attempts" integer NOT NULL DEFAULT 0,
  "batchId" uuid,
  "providerId" text,
  "createdAt" timestamptz(3) NOT NULL,
  "finishedAt" timestamptz(3),
  "dismissedAt" timestamptz(3),
  "sentAt" timestamptz(3),
  "deliveredAt" timestamptz(3),
  "bounce" "BounceKind",
  "bouncedAt" timestamptz(3),
  "complainedAt" timestamptz(3),
  "tracksOpens" boolean NOT NULL DEFAULT false,
  "tracksClicks" boolean NOT NULL DEFAULT false,
  "openedAt" timestamptz(3),
  "clickedAt" timestamptz(3),
  "automaticOpenAt" timestamptz(3),
  "automaticClickAt" timestamptz(3),
  "clickedLinks" integer[] NOT NULL DEFAULT '{}',
  "unsubscribedAt" timestamptz(3)
);
CREATE UNIQUE INDEX "Message_sourceId_recipientKey_key" ON "Message" ("sourceId", "recipientKey");
CREATE INDEX "Message_workspaceId_id_idx" ON "Message" ("workspaceId", "id");
CREATE INDEX "Message_workspaceId_toEmail_idx" ON "Message" ("workspaceId", "toEmail");
CREATE INDEX "Message_subscriberId_idx" ON "Message" ("subscriberId");

CREATE TABLE "MessageTrace" (
  "id" uuid PRIMARY KEY,
  "workspaceId" uuid NOT NULL,
  "sourceId" uuid NOT NULL,
  "listId" uuid,
  "subscriberId" uuid NOT NULL,
  "sentAt" timestamptz(3),
  "openedAt" timestamptz(3),
  "clickedAt" timestamptz(3)
);
CREATE INDEX "MessageTrace_subscriberId_idx" ON "MessageTrace" ("subscriberId");
CREATE INDEX "MessageTrace_sourceId_idx" ON "MessageTrace" ("sourceId");

CREATE TABLE "Batch" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL,
  "stream" "Stream" NOT NULL,
  "priority" "Priority" NOT NULL,
  "sourceId" uuid NOT NULL,
  "transport" text NOT NULL,
  "accountId" uuid,
  "size" integer NOT NULL,
  "claimedAt" timestamptz(3) NOT NULL,
  "leaseUntil" timestamptz(3),
  "handedOverAt" timestamptz(3),
  "unknownSince" timestamptz(3),
  "askAt" timestamptz(3),
  "tracksOpens" boolean NOT NULL DEFAULT false,
  "tracksClicks" boolean NOT NULL DEFAULT false
);
CREATE INDEX "Batch_handedOverAt_idx" ON "Batch" ("handedOverAt");

CREATE TABLE "Hold" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "scope" "HoldScope" NOT NULL,
  "subject" text NOT NULL,
  "reason" text NOT NULL,
  "advice" text NOT NULL,
  "failures" integer NOT NULL DEFAULT 1,
  "createdAt" timestamptz(3) NOT NULL,
  "retryAt" timestamptz(3)
);
CREATE UNIQUE INDEX "Hold_workspaceId_scope_subject_key" ON "Hold" ("workspaceId", "scope", "subject");

CREATE TABLE "SendingSettings" (
  "workspaceId" uuid PRIMARY KEY REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "accountId" uuid,
  "pausedAt" timestamptz(3),
  "perSecond" integer,
  "perHour" integer,
  "perDay" integer,
  "urgentPerHour" integer,
  "normalPerHour" integer,
  "lowPerHour" integer,
  "concurrentCalls" integer,
  "gentle" boolean NOT NULL DEFAULT false,
  "minGapSeconds" integer NOT NULL DEFAULT 5,
  "maxGapSeconds" integer NOT NULL DEFAULT 20,
  "restAfter" integer NOT NULL DEFAULT 50,
  "restSeconds" integer NOT NULL DEFAULT 300,
  "quietUntil" timestamptz(3),
  "sentSinceRest" integer NOT NULL DEFAULT 0
);

CREATE TABLE "TransportAccount" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "kind" "TransportKind" NOT NULL,
  "host" text,
  "port" integer,
  "security" "SmtpSecurity",
  "username" text,
  "secret" text,
  "broadcastStream" text,
  "transactionalStream" text,
  "suppressionsPolledAt" timestamptz(3),
  "retiredAt" timestamptz(3)
);
CREATE INDEX "TransportAccount_workspaceId_idx" ON "TransportAccount" ("workspaceId");

CREATE TABLE "DkimKey" (
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "domain" text NOT NULL,
  "selector" text NOT NULL,
  "publicKey" text NOT NULL,
  "privateKey" text NOT NULL,
  PRIMARY KEY ("workspaceId", "domain", "selector")
);

CREATE TABLE "Feedback" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "key" text NOT NULL,
  "report" jsonb,
  "receivedAt" timestamptz(3) NOT NULL,
  "dueAt" timestamptz(3)
);
CREATE UNIQUE INDEX "Feedback_key_key" ON "Feedback" ("key");

CREATE TABLE "MailboxEmail" (
  "id" uuid PRIMARY KEY,
  "workspaceId" uuid NOT NULL,
  "batchId" uuid NOT NULL,
  "from" text NOT NULL,
  "to" text NOT NULL,
  "replyTo" text,
  "subject" text NOT NULL,
  "html" text,
  "text" text NOT NULL,
  "receivedAt" timestamptz(3) NOT NULL
);
CREATE INDEX "MailboxEmail_workspaceId_id_idx" ON "MailboxEmail" ("workspaceId", "id");
CREATE INDEX "MailboxEmail_batchId_idx" ON "MailboxEmail" ("batchId");

CREATE TABLE "Inbox" (
  "workspaceId" uuid PRIMARY KEY REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "address" text,
  "protocol" "MailboxProtocol",
  "security" "MailboxSecurity",
  "host" text,
  "port" integer,
  "username" text,
  "password" text,
  "collectAt" timestamptz(3),
  "collectedAt" timestamptz(3),
  "problem" text
);
CREATE UNIQUE INDEX "Inbox_address_key" ON "Inbox" ("address");

CREATE TABLE "IncomingEmail" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "key" text NOT NULL,
  "route" "IncomingRoute" NOT NULL,
  "deliveredTo" text,
  "raw" bytea,
  "isRebuilt" boolean NOT NULL DEFAULT false,
  "damage" text,
  "status" "IncomingStatus" NOT NULL DEFAULT 'WAITING',
  "dueAt" timestamptz(3),
  "attempts" integer NOT NULL DEFAULT 0,
  "kind" "IncomingKind",
  "outcome" text NOT NULL DEFAULT '',
  "fromEmail" text,
  "fromName" text,
  "subject" text NOT NULL DEFAULT '',
  "text" text NOT NULL DEFAULT '',
  "addresses" text[] NOT NULL DEFAULT '{}',
  "subscriberId" uuid REFERENCES "Subscriber" ON UPDATE CASCADE ON DELETE CASCADE,
  "messageId" uuid,
  "receivedAt" timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX "IncomingEmail_key_key" ON "IncomingEmail" ("key");
CREATE INDEX "IncomingEmail_workspaceId_status_id_idx" ON "IncomingEmail" ("workspaceId", "status", "id");
CREATE INDEX "IncomingEmail_workspaceId_id_idx" ON "IncomingEmail" ("workspaceId", "id");
CREATE INDEX "IncomingEmail_subscriberId_idx" ON "IncomingEmail" ("subscriberId");
CREATE INDEX "IncomingEmail_dueAt_idx" ON "IncomingEmail" ("dueAt");
CREATE INDEX "IncomingEmail_receivedAt_idx" ON "IncomingEmail" ("receivedAt");

CREATE TABLE "Event" (
  "id" bigserial NOT NULL,
  "workspaceId" uuid NOT NULL,
  "transactionId" bigint NOT NULL DEFAULT event_transaction(),
  "topic" text NOT NULL,
  "listId" uuid,
  "subscriberId" uuid,
  "messageId" uuid,
  "data" jsonb NOT NULL,
  "occurredAt" timestamptz(3) NOT NULL,
  PRIMARY KEY ("workspaceId", "transactionId", "id")
);

CREATE TABLE "PrunedEvents" (
  "workspaceId" uuid PRIMARY KEY,
  "transactionId" bigint NOT NULL,
  "eventId" bigint NOT NULL
);

CREATE TABLE "Consumer" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "kind" "ConsumerKind" NOT NULL,
  "name" text NOT NULL,
  "topics" text[] NOT NULL DEFAULT '{}',
  "transactionId" bigint NOT NULL,
  "eventId" bigint NOT NULL,
  "maxAttempts" integer NOT NULL,
  "ackSeconds" integer NOT NULL,
  "enabled" boolean NOT NULL DEFAULT true,
  "busyUntil" timestamptz(3),
  "failures" integer NOT NULL DEFAULT 0,
  "lastError" text,
  "url" text,
  "secret" text,
  "previousSecret" text,
  "rotatedAt" timestamptz(3),
  "expiredCount" integer NOT NULL DEFAULT 0,
  "expiredAt" timestamptz(3),
  "createdAt" timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX "Consumer_workspaceId_kind_name_key" ON "Consumer" ("workspaceId", "kind", "name");

CREATE TABLE "EventDelivery" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL,
  "consumerId" uuid NOT NULL REFERENCES "Consumer" ON UPDATE CASCADE ON DELETE CASCADE,
  "transactionId" bigint NOT NULL,
  "eventId" bigint NOT NULL,
  "status" "EventDeliveryStatus" NOT NULL,
  "attempts" integer NOT NULL DEFAULT 0,
  "receipt" uuid,
  "dueAt" timestamptz(3) NOT NULL,
  "log" jsonb NOT NULL DEFAULT '[]'
);
CREATE INDEX "EventDelivery_consumerId_id_idx" ON "EventDelivery" ("consumerId", "id");
CREATE INDEX "EventDelivery_eventId_idx" ON "EventDelivery" ("eventId");

CREATE TABLE "Link" (
  "workspaceId" uuid NOT NULL,
  "sourceId" uuid NOT NULL,
  "key" integer NOT NULL,
  "template" text NOT NULL,
  PRIMARY KEY ("sourceId", "key")
);

CREATE TABLE "TimedTotal" (
  "id" bigserial PRIMARY KEY,
  "workspaceId" uuid NOT NULL,
  "subjectId" uuid NOT NULL,
  "name" text NOT NULL,
  "at" timestamptz(3) NOT NULL,
  "amount" integer NOT NULL
);

CREATE TABLE "DailyTotal" (
  "workspaceId" uuid NOT NULL,
  "subjectId" uuid NOT NULL,
  "day" timestamptz(3) NOT NULL,
  "name" text NOT NULL,
  "running" integer[] NOT NULL DEFAULT '{}',
  PRIMARY KEY ("subjectId", "day", "name")
);

CREATE TABLE "Total" (
  "id" bigserial PRIMARY KEY,
  "workspaceId" uuid NOT NULL,
  "subjectId" uuid NOT NULL,
  "name" text NOT NULL,
  "amount" integer NOT NULL
);
CREATE INDEX "Total_subjectId_name_idx" ON "Total" ("subjectId", "name");

CREATE TABLE "Layout" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "name" text NOT NULL,
  "mjml" text NOT NULL
);
CREATE UNIQUE INDEX "Layout_workspaceId_name_key" ON "Layout" ("workspaceId", "name");

CREATE TABLE "Image" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "key" text NOT NULL,
  "name" text NOT NULL,
  "contentType" text NOT NULL,
  "digest" text NOT NULL,
  "size" integer NOT NULL,
  "width" integer NOT NULL,
  "height" integer NOT NULL,
  "content" bytea NOT NULL,
  "createdAt" timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX "Image_key_key" ON "Image" ("key");
CREATE UNIQUE INDEX "Image_workspaceId_digest_key" ON "Image" ("workspaceId", "digest");

-- Rules and indexes that the Prisma schema cannot express

ALTER TABLE "Installation" ADD CHECK ("id" = 1);
INSERT INTO "Installation" DEFAULT VALUES;

CREATE UNIQUE INDEX "Workspace_operator" ON "Workspace" ("isOperator") WHERE "isOperator";
CREATE UNIQUE INDEX "Sequence_welcome" ON "Sequence" ("listId") WHERE "trigger" = 'JOIN';

CREATE INDEX "Subscriber_search" ON "Subscriber"
  USING gin (lower("email" || ' ' || coalesce("name", '')) gin_trgm_ops);
CREATE INDEX "FormerSubscriber_merged" ON "FormerSubscriber" ("mergedIntoId") WHERE "mergedIntoId" IS NOT NULL;
CREATE INDEX "Subscriber_deleted" ON "Subscriber" ("deletedAt") WHERE "deletedAt" IS NOT NULL;

-- Lower case, with every byte outside ASCII as digits: under the C locale pg_trgm skips other letters.
-- Of a LIKE pattern it makes one that matches at least as much.
CREATE FUNCTION search_key(written text) RETURNS text LANGUAGE sql IMMUTABLE
  RETURN replace(encode(replace(lower(written), '\', '')::bytea, 'escape'), '\', '');
CREATE INDEX "Subscriber_search_accented" ON "Subscriber"
  USING gin (search_key("email" || ' ' || coalesce("name", '')) gin_trgm_ops)
  WHERE octet_length("email" || coalesce("name", '')) > length("email" || coalesce("name", ''));
-- List mail is found through its reader or its source instead, so sending it pays nothing for this.
CREATE INDEX "Message_search" ON "Message" USING gin (search_key("toEmail" || ' ' || "subject") gin_trgm_ops)
  WHERE "source" NOT IN ('FOLLOW_UP', 'BROADCAST', 'DISCUSSION');
CREATE INDEX "Message_skipped" ON "Message" ("workspaceId", "id") WHERE "status" = 'SKIPPED';

CREATE INDEX "Post_held" ON "Post" ("listId", "id") WHERE "status" = 'HELD';
CREATE INDEX "Post_references" ON "Post" USING gin ("references");
CREATE INDEX "Post_search" ON "Post" USING gin (
  lower("subject" || ' ' || coalesce("authorName", '') || ' ' || coalesce("authorEmail", '') || ' ' || "text")
  gin_trgm_ops);

CREATE INDEX "BulkAction_open" ON "BulkAction" ("id") WHERE "finishedAt" IS NULL;

CREATE INDEX "Enrollment_due" ON "Enrollment" ("sequenceId", "dueAt")
  WHERE "status" = 'ACTIVE' AND "messageId" IS NULL;

CREATE INDEX "Message_queue" ON "Message" ("queueId", "priority", "dueAt")
  WHERE "status" = 'QUEUED';
CREATE INDEX "Message_in_flight" ON "Message" ("batchId") WHERE "status" IN ('SENDING', 'UNKNOWN');
CREATE INDEX "Message_problems" ON "Message" ("workspaceId", "id")
  WHERE "status" IN ('FAILED', 'UNKNOWN');
CREATE INDEX "Message_bounced" ON "Message" ("workspaceId", "bounce", "id") WHERE "bounce" IS NOT NULL;
CREATE INDEX "Message_sent_by_list" ON "Message" ("listId", "sentAt") WHERE "status" = 'SENT';

CREATE INDEX "Batch_leased" ON "Batch" ("leaseUntil") WHERE "leaseUntil" IS NOT NULL;
CREATE INDEX "Batch_unsettled" ON "Batch" ("askAt") WHERE "askAt" IS NOT NULL;
CREATE INDEX "Feedback_due" ON "Feedback" ("dueAt") WHERE "dueAt" IS NOT NULL;

CREATE INDEX "Event_subscriber" ON "Event" ("subscriberId", "id") WHERE "subscriberId" IS NOT NULL;
CREATE INDEX "Event_message" ON "Event" ("messageId") WHERE "messageId" IS NOT NULL;

CREATE INDEX "EventDelivery_due" ON "EventDelivery" ("consumerId", "dueAt") WHERE "status" = 'PENDING';
CREATE INDEX "EventDelivery_out" ON "EventDelivery" ("receipt") WHERE "receipt" IS NOT NULL;
CREATE INDEX "EventDelivery_dead" ON "EventDelivery" ("consumerId", "id") WHERE "status" = 'DEAD';

-- No event can still appear below this. It is the snapshot's xmin, except that transactions in the
-- cluster's other databases, which cannot write here, hold nothing back.
CREATE FUNCTION event_horizon() RETURNS bigint LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN (SELECT "transactionOffset" FROM "Installation") + coalesce(
    (SELECT min(running) FROM pg_snapshot_xip(pg_current_snapshot()) running
     WHERE NOT EXISTS (
       SELECT FROM pg_stat_activity WHERE backend_xid = running::xid AND datname <> current_database())),
    pg_snapshot_xmax(pg_current_snapshot()))::text::bigint;
END $$;

-- Stored totals

-- The trigger's argument lists the (subject, name) pairs that a row "r" counts towards. A null in
-- either leaves the row out.
CREATE FUNCTION keep_totals() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  changed text := concat_ws(' UNION ALL ',
    CASE WHEN TG_OP <> 'DELETE' THEN 'SELECT 1 AS change, * FROM new_rows' END,
    CASE WHEN TG_OP <> 'INSERT' THEN 'SELECT -1 AS change, * FROM old_rows' END);
BEGIN
  EXECUTE format(
    'INSERT INTO "Total" ("workspaceId", "subjectId", "name", "amount")
     SELECT r."workspaceId", counted.subject, counted.name, sum(r.change)
     FROM (%s) r, LATERAL (VALUES %s) counted (subject, name)
     WHERE counted.subject IS NOT NULL AND counted.name IS NOT NULL
     GROUP BY 1, 2, 3 HAVING sum(r.change) <> 0',
    changed, TG_ARGV[0]);
  RETURN NULL;
END $$;

CREATE PROCEDURE count_rows(table_name text, counts_towards text) LANGUAGE plpgsql AS $$
DECLARE
  statement text := 'CREATE OR REPLACE TRIGGER "totals_%1$s" AFTER %1$s ON %2$I REFERENCING %3$s
                     FOR EACH STATEMENT EXECUTE FUNCTION keep_totals(%4$L)';
BEGIN
  EXECUTE format(statement, 'insert', table_name, 'NEW TABLE new_rows', counts_towards);
  EXECUTE format(statement, 'delete', table_name, 'OLD TABLE old_rows', counts_towards);
  EXECUTE format(statement, 'update', table_name, 'OLD TABLE old_rows NEW TABLE new_rows', counts_towards);
END $$;

CALL count_rows('Subscriber', $$
  (r."workspaceId", CASE WHEN r."deletedAt" IS NULL THEN 'subscribers' END)
$$);
CALL count_rows('Membership', $$
  (r."listId", CASE WHEN NOT r."deleted" THEN 'memberships.' || r."status" END)
$$);
CALL count_rows('SubscriberTag', $$
  (r."tagId", CASE WHEN NOT r."deleted" THEN 'subscribers' END)
$$);
CALL count_rows('Enrollment', $$
  (r."sequenceId", 'enrollments.' || r."status"),
  (r."nextFollowUpId", CASE WHEN r."status" = 'ACTIVE' THEN 'waiting' END)
$$);
CALL count_rows('Message', $$
  (CASE WHEN r."source" IN ('FOLLOW_UP', 'BROADCAST') THEN r."sourceId" END, 'messages.' || r."status"),
  (r."workspaceId", 'messages.' || r."status"),
  (r."workspaceId", CASE
    WHEN r."status" = 'QUEUED' THEN 'queued.' || r."priority"
    WHEN r."status" IN ('FAILED', 'UNKNOWN') AND r."dismissedAt" IS NULL THEN 'problems.' || r."status"
  END)
$$);
-- Pruned messages stay counted. None of them is queued or awaits the operator.
DROP TRIGGER "totals_delete" ON "Message";

-- Figures for reports

CREATE FUNCTION quarter_hour(moment timestamptz) RETURNS timestamptz LANGUAGE sql IMMUTABLE
  RETURN date_bin('15 minutes', moment, timestamptz '2000-01-01 00:00Z');

-- Rows that are alike are counted together first, so a batch of 500 costs about as much as one.
CREATE FUNCTION keep_mail_figures() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  side text := $side$
    SELECT "workspaceId", "listId", "sourceId", quarter_hour("sentAt") AS "at",
      array_remove(ARRAY[
        'sent',
        CASE WHEN "deliveredAt" IS NOT NULL THEN 'delivered' END,
        CASE WHEN "bounce" IS NOT NULL THEN 'bounced' END,
        CASE WHEN "complainedAt" IS NOT NULL THEN 'complained' END,
        CASE WHEN "unsubscribedAt" IS NOT NULL THEN 'unsubscribed' END,
        CASE WHEN "openedAt" IS NOT NULL THEN 'opened' WHEN "automaticOpenAt" IS NOT NULL THEN 'openedAutomatically' END,
        CASE WHEN "clickedAt" IS NOT NULL THEN 'clicked' WHEN "automaticClickAt" IS NOT NULL THEN 'clickedAutomatically' END,
        CASE WHEN "openedAt" IS NOT NULL OR "tracksOpens" AND "bounce" IS NULL THEN 'openable' END,
        CASE WHEN "clickedAt" IS NOT NULL OR "tracksClicks" AND "bounce" IS NULL THEN 'clickable' END
      ], NULL) AS "figures",
      "clickedLinks", %s count(*) AS "amount"
    FROM %I WHERE "status" = 'SENT' AND "source" IN ('FOLLOW_UP', 'BROADCAST')
    GROUP BY 1, 2, 3, 4, 5, 6 $side$;
BEGIN
  IF NOT EXISTS (SELECT FROM new_rows WHERE "status" = 'SENT') THEN RETURN NULL; END IF;
  EXECUTE format($count$
    WITH alike AS (%s),
    changes AS (SELECT alike.*, 'mail.' || "figure" AS "name" FROM alike, unnest("figures") AS "figure"),
    timed AS (
      INSERT INTO "TimedTotal" ("workspaceId", "subjectId", "name", "at", "amount")
      SELECT "workspaceId", "subject", "name", "at", sum("amount")
      FROM changes, unnest(ARRAY["workspaceId", "listId"]) AS "subject"
      GROUP BY 1, 2, 3, 4 HAVING sum("amount") <> 0)
    INSERT INTO "Total" ("workspaceId", "subjectId", "name", "amount")
    SELECT "workspaceId", "subject", "name", sum("amount") FROM (
      SELECT "workspaceId", unnest(ARRAY["listId", "sourceId"]) AS "subject", "name", "amount" FROM changes
      UNION ALL SELECT "workspaceId", "sourceId", 'link.' || unnest("clickedLinks"), "amount" FROM alike) lasting
    GROUP BY 1, 2, 3 HAVING sum("amount") <> 0 $count$,
    concat_ws(' UNION ALL ', format(side, '', 'new_rows'),
      CASE WHEN TG_OP = 'UPDATE' THEN format(side, '-', 'old_rows') END));
  RETURN NULL;
END $$;

-- There is none for DELETE: pruning old messages leaves their figures standing.
CREATE TRIGGER "figures_insert" AFTER INSERT ON "Message" REFERENCING NEW TABLE new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION keep_mail_figures();
CREATE TRIGGER "figures_update" AFTER UPDATE ON "Message" REFERENCING OLD TABLE old_rows NEW TABLE new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION keep_mail_figures();

-- Every request with a key counts here, and must not wait for the disk. A crash only resets the counts.
ALTER TABLE "RateLimit" SET UNLOGGED;
