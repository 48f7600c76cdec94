import { randomUUID } from "node:crypto";

/** As if the list had just sent this many, without the time that sending them would take. */
export async function pretendSent({ db, clock, workspaceId, list }, size) {
  const [sourceId, now] = [randomUUID(), clock.now()];
  const mail = { workspaceId, sourceId, listId: list.id, stream: "BROADCAST", priority: "LOW" };
  await db.batch.create({
    data: { ...mail, transport: "postmark", size, claimedAt: now, handedOverAt: now },
  });
  return db.$queryRaw`
    INSERT INTO "Message" ("workspaceId", "source", "sourceId", "queueId", "recipientKey", "listId", "toEmail",
      "subject", "stream", "priority", "status", "dueAt", "createdAt", "sentAt", "finishedAt")
    SELECT ${workspaceId}, 'BROADCAST', ${sourceId}, ${sourceId}, n, ${list.id}, 'old' || n || '@example.com',
      'News', 'BROADCAST', 'LOW', 'SENT', ${now}, ${now}, ${now}, ${now}
    FROM generate_series(1, ${size}::int) n RETURNING "id"`;
}
