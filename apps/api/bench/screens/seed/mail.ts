/**
 * Five messages for each subscriber: a weekly course for the newer ones, fortnightly broadcasts of
 * which every eighth went to the whole list, and receipts to make up the number.
 */
export function mailStatements(subscribers: number): string[] {
  return [
    `CREATE TEMP TABLE lesson AS
     SELECT f."id", "sequenceId", "listId", "subject", "revision",
       row_number() OVER (ORDER BY "position")::int - 1 AS "week"
     FROM "FollowUp" f JOIN "Sequence" s ON s."id" = f."sequenceId"`,
    `CREATE TEMP TABLE reader AS
     SELECT *, least(5, 1 + floor(date_part('epoch', now() - "at") / 604800))::int AS "had" FROM person
     WHERE "status" = 'ACTIVE' AND NOT "deleted" AND pg_temp.dice(n, 21) < 95 ORDER BY n`,
    "ANALYZE lesson, reader",

    `INSERT INTO "Enrollment" ("id", "workspaceId", "sequenceId", "subscriberId", "status", "hadIds", "passedIds",
       "previousAt", "nextFollowUpId", "dueAt", "revision", "createdAt")
     SELECT r."id", "workspaceId", "sequenceId", r."id",
       CASE WHEN "had" = 5 THEN 'COMPLETED' ELSE 'ACTIVE' END::"EnrollmentStatus", "ids"[:"had"], '{}',
       "at" + ("had" - 1) * interval '7 days', "ids"["had" + 1],
       CASE WHEN "had" < 5 THEN "at" + "had" * interval '7 days' END, "revision", "at"
     FROM reader r, (SELECT "sequenceId", "revision", array_agg("id" ORDER BY "week") AS "ids" FROM lesson GROUP BY 1, 2) course
     WHERE n > ${subscribers * 0.5}`,

    `CREATE TEMP TABLE send AS
     SELECT 'FOLLOW_UP'::"MessageSource" AS "source", l."id" AS "sourceId", "listId", r."id" AS "subscriberId",
       "email", "subject", "at" + "week" * interval '7 days' AS "at", n * 100 + "week" AS n
     FROM reader r JOIN lesson l ON "week" < "had" WHERE n > ${subscribers * 0.5}
     UNION ALL
     SELECT 'BROADCAST', b."id", "listIds"[1], r."id", "email", "subject",
       "startedAt" + interval '5 minutes' * (1 - n / ${subscribers}::float), n * 100 + 10 + "number"
     FROM reader r JOIN (SELECT *, row_number() OVER (ORDER BY "id") AS "number" FROM "Broadcast" WHERE "status" = 'SENT') b
       ON "at" < "startedAt" AND ("number" % 8 = 0 OR (n + "number") % 9 = 0)`,
    `INSERT INTO send
     SELECT 'TRANSACTIONAL', pg_temp.id_at("at", n), NULL, NULL, 'buyer' || n || '@shop.example',
       'Receipt for order ' || 100000 + n, "at", n * 100 + 99
     FROM (SELECT ${subscribers * 5} - count(*) AS "rest" FROM send) missing, generate_series(1, "rest") n,
       LATERAL (SELECT now() - interval '365 days' * (1 - n / ("rest" + 1.0)) AS "at") spread`,

    `INSERT INTO "Message" ("id", "workspaceId", "source", "queueId", "sourceId", "recipientKey", "listId",
       "subscriberId", "toEmail", "subject", "stream", "priority", "status", "reason", "dueAt", "providerId",
       "createdAt", "finishedAt", "sentAt", "deliveredAt", "bounce", "bouncedAt", "complainedAt", "tracksOpens",
       "tracksClicks", "openedAt", "clickedAt", "automaticOpenAt", "clickedLinks", "unsubscribedAt")
     SELECT "id", "workspaceId", "source", coalesce("listId", "workspaceId"), "sourceId",
       CASE "source" WHEN 'FOLLOW_UP' THEN "subscriberId" || '/1' WHEN 'BROADCAST' THEN "subscriberId"::text ELSE "email" END,
       "listId", "subscriberId", "email", "subject",
       CASE WHEN "listId" IS NULL THEN 'TRANSACTIONAL' ELSE 'BROADCAST' END::"Stream", 'NORMAL',
       CASE WHEN "fate" < 0.002 THEN 'UNKNOWN' WHEN "fate" < 0.05 THEN 'FAILED' WHEN "fate" < 0.1 THEN 'SKIPPED' ELSE 'SENT' END::"MessageStatus",
       CASE WHEN "fate" < 0.1 THEN 'The address is inactive.' END, "at", CASE WHEN "fate" >= 0.1 THEN "id"::text END,
       "at", "at", CASE WHEN "fate" >= 0.1 THEN "at" END, CASE WHEN "fate" >= 1 THEN "at" END,
       CASE WHEN "fate" < 0.1 THEN NULL WHEN "fate" < 0.15 THEN 'BLOCK' WHEN "fate" < 0.6 THEN 'SOFT' WHEN "fate" < 1 THEN 'HARD' END::"BounceKind",
       CASE WHEN "fate" >= 0.1 AND "fate" < 1 THEN "at" END, CASE WHEN "fate" BETWEEN 70 AND 70.02 THEN "at" END, true, true,
       CASE WHEN "fate" > 65 THEN "at" END, CASE WHEN "fate" > 95 THEN "at" END, CASE WHEN "fate" BETWEEN 45 AND 65 THEN "at" END,
       CASE WHEN "fate" > 95 THEN ARRAY[n / 100 % 6]::int[] ELSE '{}' END, CASE WHEN "fate" BETWEEN 71 AND 71.3 THEN "at" END
     FROM (SELECT *, pg_temp.id_at("at", n) AS "id", pg_temp.dice(n, 40) AS "fate",
       (SELECT "id" FROM "Workspace") AS "workspaceId" FROM send ORDER BY "at" OFFSET 0) sends`,
    `INSERT INTO "Link" ("workspaceId", "sourceId", "key", "template")
     SELECT "workspaceId", "id", "key", 'https://example.com/article/' || "key"
     FROM (SELECT "workspaceId", "id" FROM "Broadcast" UNION ALL SELECT "workspaceId", "id" FROM "FollowUp") sources,
       generate_series(0, 5) "key"`,
  ];
}
