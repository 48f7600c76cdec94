ALTER TYPE "ConsentSource" ADD VALUE 'UNDO';
ALTER TYPE "BulkActionKind" ADD VALUE 'RESUBSCRIBE';
ALTER TYPE "MessageSource" ADD VALUE 'READER_REQUEST';
CREATE TYPE "ReaderAction" AS ENUM ('DOWNLOAD', 'ERASE', 'JOIN');

ALTER TABLE "Subscriber"
  ADD "erased" boolean NOT NULL DEFAULT false,
  ADD "chosenDetails" text[] NOT NULL DEFAULT '{}';
ALTER TABLE "Membership" ADD "undoId" uuid, ADD "undoStatus" "MembershipStatus";
ALTER TABLE "BulkAction" ADD "undoableUntil" timestamptz(3), ADD "undoneAt" timestamptz(3);
-- An earlier unsubscribe did not record whom it changed, so only deletions can be undone.
UPDATE "BulkAction" SET "undoableUntil" = "createdAt" + interval '720 hours' WHERE "kind" = 'DELETE';
ALTER TABLE "Enrollment" ADD "mergedIds" uuid[] NOT NULL DEFAULT '{}';
CREATE INDEX "Enrollment_merged" ON "Enrollment" USING gin ("mergedIds") WHERE "mergedIds" <> '{}';

CREATE TABLE "ReaderRequest" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "workspaceId" uuid NOT NULL,
  "subscriberId" uuid NOT NULL REFERENCES "Subscriber" ON UPDATE CASCADE ON DELETE CASCADE,
  "action" "ReaderAction" NOT NULL,
  "listIds" uuid[] NOT NULL DEFAULT '{}',
  "senderListId" uuid NOT NULL,
  "expiresAt" timestamptz(3) NOT NULL
);
CREATE INDEX "ReaderRequest_subscriberId_idx" ON "ReaderRequest" ("subscriberId");

CREATE TABLE "SourceLists" (
  "sourceId" uuid PRIMARY KEY,
  "workspaceId" uuid NOT NULL,
  "listIds" uuid[] NOT NULL DEFAULT '{}'
);
INSERT INTO "SourceLists"
SELECT * FROM (
  SELECT "id", "workspaceId", coalesce(nullif("listIds", '{}'), ARRAY(
    SELECT l."id" FROM "List" l WHERE l."workspaceId" = b."workspaceId" AND l."createdAt" <= b."startedAt")) AS "listIds"
  FROM "Broadcast" b WHERE "startedAt" IS NOT NULL) started
WHERE cardinality("listIds") > 1;

-- Half of the hash that "FormerSubscriber" kept, so that it fits in a link beside the ids.
CREATE FUNCTION address_key(workspace_id uuid, email text) RETURNS uuid LANGUAGE sql STABLE
  RETURN encode(substring(sha256(uuid_send(workspace_id) || convert_to(email, 'UTF8')) FOR 16), 'hex')::uuid;

CREATE TABLE "FormerAddress" (
  "workspaceId" uuid NOT NULL REFERENCES "Workspace" ON UPDATE CASCADE ON DELETE CASCADE,
  "addressKey" uuid NOT NULL,
  "subscriberId" uuid NOT NULL,
  "isAlias" boolean NOT NULL,
  "email" text,
  "leftListIds" uuid[] NOT NULL DEFAULT '{}',
  "leftEverything" boolean NOT NULL DEFAULT false,
  "suppressedFor" "SuppressionReason",
  "erased" boolean NOT NULL DEFAULT false,
  "endedAt" timestamptz(3) NOT NULL,
  PRIMARY KEY ("addressKey", "subscriberId")
);
CREATE INDEX "FormerAddress_subscriberId_idx" ON "FormerAddress" ("subscriberId");
CREATE UNIQUE INDEX "FormerAddress_alias" ON "FormerAddress" ("addressKey") WHERE "isAlias";

CREATE TABLE "MergedSubscriber" (
  "id" uuid PRIMARY KEY,
  "workspaceId" uuid NOT NULL,
  "subscriberId" uuid NOT NULL
);
CREATE INDEX "MergedSubscriber_subscriberId_idx" ON "MergedSubscriber" ("subscriberId");
INSERT INTO "MergedSubscriber"
SELECT "id", "workspaceId", "mergedIntoId" FROM "FormerSubscriber" WHERE "mergedIntoId" <> "id";

-- "FormerSubscriber" had one row for each address, and did not say whose an edited address was.
-- The ledger does, for every address that was mailed, and so for every address that holds a link.
CREATE TEMPORARY TABLE former ON COMMIT DROP AS
SELECT *, encode(substring("addressHash" FOR 16), 'hex')::uuid AS "addressKey" FROM "FormerSubscriber";

CREATE TEMPORARY TABLE mailed ON COMMIT DROP AS
SELECT m."workspaceId", m."subscriberId", m."toEmail" AS "email", max(m."createdAt") AS "lastAt",
  address_key(m."workspaceId", m."toEmail") AS "addressKey"
FROM "Message" m LEFT JOIN "Subscriber" s ON s."id" = m."subscriberId"
WHERE m."toEmail" NOT IN ('', coalesce(s."email", ''))
  AND (s."id" IS NOT NULL OR m."subscriberId" IN (SELECT "id" FROM former WHERE "mergedIntoId" IS NULL))
GROUP BY 1, 2, 3;

-- Merged addresses, and the last address of each purged person. A row that an edit left is neither.
INSERT INTO "FormerAddress"
SELECT "workspaceId", "addressKey", coalesce("mergedIntoId", "id"), true, NULL,
  "leftListIds", "leftEverything", "suppressedFor", "erased", now()
FROM former f
WHERE NOT EXISTS (
    SELECT FROM "Subscriber" s WHERE address_key(s."workspaceId", s."email") = f."addressKey")
  AND ("mergedIntoId" IS NOT NULL OR "erased"
    OR NOT EXISTS (SELECT FROM mailed WHERE "addressKey" = f."addressKey")
    OR EXISTS (SELECT FROM mailed WHERE "subscriberId" = f."id")
    OR EXISTS (SELECT FROM "MessageTrace" WHERE "subscriberId" = f."id"));

-- Edited addresses, with their own opt-outs and those of their person.
INSERT INTO "FormerAddress"
SELECT m."workspaceId", m."addressKey", m."subscriberId", false, CASE WHEN s."id" IS NOT NULL THEN m."email" END,
  ARRAY(SELECT unnest(own."leftListIds" || purged."leftListIds")
    UNION SELECT "listId" FROM "Membership" WHERE "subscriberId" = s."id" AND "status" = 'UNSUBSCRIBED'),
  (own."leftEverything" OR purged."leftEverything" OR s."leftEverything") IS TRUE, NULL, false, m."lastAt"
FROM mailed m
LEFT JOIN "Subscriber" s ON s."id" = m."subscriberId"
LEFT JOIN former own ON own."addressKey" = m."addressKey"
LEFT JOIN former purged ON purged."id" = m."subscriberId"
ON CONFLICT ("addressKey", "subscriberId") DO UPDATE SET "email" = excluded."email";

UPDATE "FormerAddress" f SET "email" = e."data"->>'mergedEmail'
FROM "Event" e JOIN "Subscriber" s ON s."id" = e."subscriberId"
WHERE e."topic" = 'subscriber.merged' AND f."subscriberId" = s."id"
  AND f."addressKey" = address_key(e."workspaceId", e."data"->>'mergedEmail');

-- A complaint stayed with its address. It now covers every address of its person.
CREATE TEMPORARY TABLE complained ON COMMIT DROP AS
WITH complaint AS (
  SELECT * FROM "Suppression" x LEFT JOIN (SELECT "id" AS "holderId", "workspaceId", "email" FROM "Subscriber") s
    USING ("workspaceId", "email")
  WHERE "reason" = 'COMPLAINT' AND "liftedAt" IS NULL)
SELECT coalesce(c."holderId", f."subscriberId") AS "subscriberId", max(c."createdAt") AS "createdAt"
FROM complaint c LEFT JOIN "FormerAddress" f ON f."addressKey" = address_key(c."workspaceId", c."email")
GROUP BY 1;

UPDATE "FormerAddress" SET "suppressedFor" = 'COMPLAINT' WHERE "subscriberId" IN (SELECT "subscriberId" FROM complained);
INSERT INTO "Suppression" AS known ("workspaceId", "email", "reason", "detail", "createdAt")
SELECT s."workspaceId", s."email", 'COMPLAINT', 'Carried over from another address of theirs.', c."createdAt"
FROM complained c JOIN "Subscriber" s ON s."id" = c."subscriberId"
ON CONFLICT ("workspaceId", "email") DO UPDATE
  SET "reason" = 'COMPLAINT', "detail" = excluded."detail", "liftedAt" = NULL
  WHERE known."reason" <> 'COMPLAINT';

-- A merged subscriber's waiting mail used to be skipped, and now follows them. Where both had a copy, one goes.
UPDATE "Message" SET "status" = 'SKIPPED', "finishedAt" = now(), "dismissedAt" = NULL,
  "reason" = 'It was for a merged duplicate, and the subscriber has it only once.'
WHERE "status" IN ('QUEUED', 'FAILED') AND "id" IN (
  SELECT "id" FROM (
    SELECT "id", row_number() OVER (PARTITION BY "sourceId", "subscriberId"
      ORDER BY "status" IN ('QUEUED', 'FAILED'), "status" = 'FAILED', "id") AS "place"
    FROM "Message" WHERE "source" IN ('BROADCAST', 'DISCUSSION') AND "status" <> 'SKIPPED'
      AND "subscriberId" IN (SELECT "subscriberId" FROM "MergedSubscriber")) copies
  WHERE "place" > 1);
UPDATE "Message" SET "recipientKey" = "subscriberId" WHERE "id" IN (
  SELECT DISTINCT ON ("sourceId", "subscriberId") "id" FROM "Message" m
  WHERE "source" = 'BROADCAST' AND "status" <> 'SKIPPED' AND "subscriberId" IN (SELECT "subscriberId" FROM "MergedSubscriber")
    AND NOT EXISTS (SELECT FROM "Message" WHERE "sourceId" = m."sourceId" AND "recipientKey" = m."subscriberId"::text));

DROP TABLE "FormerSubscriber";
DROP FUNCTION address_hash;
