import type { Database } from "@dripline/db";

/** All that the workspace holds about one reader, as they get it in their download. */
export async function personalData(db: Database, id: string): Promise<object> {
  const subscriber = await db.subscriber.findUniqueOrThrow({
    where: { id },
    include: {
      tags: { include: { tag: true } },
      memberships: { include: { list: true, consents: { orderBy: { id: "asc" } } } },
      enrollments: { include: { sequence: true } },
    },
  });
  const { workspaceId, email, name, timeZone, fields, createdAt } = subscriber;
  return {
    email,
    name,
    timeZone,
    addedAt: createdAt,
    fields,
    tags: subscriber.tags.map(({ tag }) => tag.name),
    lists: subscriber.memberships.map(({ list, status, consents }) => ({
      name: list.name,
      status,
      consent: consents.map(({ action, source, ip, submitted, occurredAt }) => ({
        action,
        source,
        ip,
        submitted,
        occurredAt,
      })),
    })),
    sequences: subscriber.enrollments.map(({ sequence, status, createdAt: startedAt }) => ({
      name: sequence.name,
      status,
      startedAt,
    })),
    suppression: await db.suppression.findFirst({
      where: { workspaceId, email, liftedAt: null },
      select: { reason: true, detail: true, createdAt: true },
    }),
    emails: await db.message.findMany({
      where: { workspaceId, OR: [{ subscriberId: id }, { toEmail: email }] },
      select: {
        toEmail: true,
        subject: true,
        status: true,
        sentAt: true,
        deliveredAt: true,
        openedAt: true,
        clickedAt: true,
        automaticOpenAt: true,
        automaticClickAt: true,
        unsubscribedAt: true,
        bouncedAt: true,
        complainedAt: true,
      },
      orderBy: { id: "asc" },
    }),
    olderEmails: await db.messageTrace.findMany({
      where: { workspaceId, subscriberId: id },
      select: { sentAt: true, openedAt: true, clickedAt: true },
      orderBy: { id: "asc" },
    }),
    incomingEmails: await db.incomingEmail.findMany({
      where: {
        workspaceId,
        OR: [
          { fromEmail: email },
          { subscriberId: id, kind: { not: "MAIL" } },
          { subscriberId: id, status: "REPLY" },
        ],
      },
      select: { kind: true, fromEmail: true, subject: true, text: true, receivedAt: true },
      orderBy: { id: "asc" },
    }),
    posts: await db.post.findMany({
      where: { workspaceId, OR: [{ subscriberId: id }, { authorEmail: email }] },
      select: {
        authorEmail: true,
        authorName: true,
        subject: true,
        text: true,
        html: true,
        status: true,
        writtenAt: true,
        attachments: { select: { name: true, contentType: true, size: true } },
      },
      orderBy: { id: "asc" },
    }),
    events: await db.event.findMany({
      where: { workspaceId, subscriberId: id },
      select: { topic: true, data: true, occurredAt: true },
      orderBy: { id: "asc" },
    }),
  };
}
