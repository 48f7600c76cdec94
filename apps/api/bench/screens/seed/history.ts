/** A fortnight of events, consumers that are up to date and far behind, a year of growth, and incoming mail. */
export const HISTORY_STATEMENTS = [
  `INSERT INTO "Event" ("workspaceId", "transactionId", "topic", "listId", "subscriberId", "messageId", "data", "occurredAt")
   SELECT "workspaceId", (SELECT event_transaction()), "topic", "listId", "subscriberId", "messageId", '{}', "at" FROM (
     SELECT "workspaceId", "topic", "listId", "subscriberId", "id" AS "messageId", "at"
     FROM "Message", LATERAL (VALUES ('message.sent', "sentAt"), ('message.delivered', "deliveredAt"),
       ('message.opened', "openedAt"), ('message.clicked', "clickedAt"), ('message.bounced', "bouncedAt")) happened ("topic", "at")
     WHERE "createdAt" > now() - interval '14 days' AND "at" IS NOT NULL
     UNION ALL
     SELECT "workspaceId", 'subscriber.subscribed', "listId", "subscriberId", NULL, "createdAt"
     FROM "Membership" WHERE "createdAt" > now() - interval '14 days') events`,

  `INSERT INTO "Consumer" ("workspaceId", "kind", "name", "topics", "transactionId", "eventId", "maxAttempts",
     "ackSeconds", "url", "createdAt")
   SELECT "id", "kind"::"ConsumerKind", consumers."name", ARRAY["topic"], "place", 0, 10, 30, "url", now()
   FROM "Workspace", (VALUES
     ('WEBHOOK', 'Up to date', 'message.*', event_transaction(), 'https://crm.example/hook'),
     ('GROUP', 'Far behind', 'message.*', 0, NULL),
     ('GROUP', 'Far behind on a rare topic', 'list.paused', 0, NULL)) consumers ("kind", "name", "topic", "place", "url")`,
  `INSERT INTO "EventDelivery" ("workspaceId", "consumerId", "transactionId", "eventId", "status", "attempts", "dueAt")
   SELECT e."workspaceId", c."id", e."transactionId", e."id",
     CASE WHEN e."id" % 1000 = 0 THEN 'DEAD' ELSE 'DELIVERED' END::"EventDeliveryStatus", 1, "occurredAt"
   FROM "Event" e, "Consumer" c WHERE c."kind" = 'WEBHOOK' AND e."id" % 20 = 0`,

  `INSERT INTO "TimedTotal" ("workspaceId", "subjectId", "name", "at", "amount")
   SELECT "workspaceId", "subjectId", "name", "at", sum("amount") FROM (
     SELECT "workspaceId", "listId", "status", quarter_hour("createdAt") AS "at", count(*) AS "amount"
     FROM "Membership" WHERE NOT "deleted" AND "status" <> 'PENDING' GROUP BY 1, 2, 3, 4) quarters,
     unnest(ARRAY["workspaceId", "listId"]) "subjectId",
     unnest(CASE "status" WHEN 'ACTIVE' THEN ARRAY['growth', 'joined.FORM'] ELSE ARRAY['joined.API', 'left'] END) "name"
   GROUP BY 1, 2, 3, 4`,
  `INSERT INTO "Total" ("workspaceId", "subjectId", "name", "amount")
   SELECT "workspaceId", "subjectId", "name", sum("amount") FROM "TimedTotal" WHERE "name" = 'growth' GROUP BY 1, 2, 3`,

  `INSERT INTO "IncomingEmail" ("id", "workspaceId", "key", "route", "status", "kind", "fromEmail", "subject", "text",
     "addresses", "subscriberId", "receivedAt")
   SELECT "id", "workspaceId", n, 'POSTMARK', CASE WHEN n % 1000 = 0 THEN 'REPLY' ELSE 'DONE' END::"IncomingStatus",
     CASE WHEN n % 1000 = 0 THEN 'MAIL' ELSE 'AUTO_REPLY' END::"IncomingKind", "email", 'Re: Welcome aboard',
     'Thank you for writing.', ARRAY["email"], "id", "at"
   FROM person WHERE n % 50 = 0`,
];
