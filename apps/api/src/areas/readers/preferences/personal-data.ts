import type { Database, Enrollment, FollowUp } from "@dripline/db";

/** All that the workspace holds about one reader, as they get it in their download. */
export async function personalData(db: Database, id: string): Promise<object> {
  const subscriber = await db.subscriber.findUniqueOrThrow({
    where: { id },
    include: {
      tags: { include: { tag: true } },
      memberships: { include: { list: true, consents: { orderBy: { id: "asc" } } } },
      enrollments: {
        include: {
          sequence: {
            include: {
              followUps: { select: { id: true, subject: true }, orderBy: { position: "asc" } },
            },
          },
        },
      },
    },
  });
  const { workspaceId, email, name, timeZone, fields, createdAt, deletedAt, leftEverything } =
    subscriber;
  const former = await db.formerAddress.findMany({ where: { subscriberId: id } });
  const own = { in: [email, ...former.flatMap((row) => (row.isAlias && row.email) || [])] };
  return {
    email,
    otherAddresses: former.flatMap((row) => row.email ?? []),
    name,
    timeZone,
    addedAt: createdAt,
    deletedAt,
    leftEverything,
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
    sequences: subscriber.enrollments.map(({ sequence, ...enrollment }) => ({
      name: sequence.name,
      ...progressOf(enrollment, sequence.followUps),
    })),
    suppression: await db.suppression.findFirst({
      where: { workspaceId, email, liftedAt: null },
      select: { reason: true, detail: true, createdAt: true },
    }),
    emails: await db.message.findMany({
      // Mail that went to this address when it was another subscriber's is theirs.
      where: { workspaceId, OR: [{ subscriberId: id }, { subscriberId: null, toEmail: own }] },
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
          { fromEmail: own },
          { subscriberId: id, kind: { not: "MAIL" } },
          { subscriberId: id, status: "REPLY" },
        ],
      },
      select: { kind: true, fromEmail: true, subject: true, text: true, receivedAt: true },
      orderBy: { id: "asc" },
    }),
    posts: await db.post.findMany({
      where: { workspaceId, OR: [{ subscriberId: id }, { authorEmail: own }] },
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

/** Follow-ups go by their subjects. The next one is not named, since the reader has yet to get it. */
function progressOf(enrollment: Enrollment, followUps: Pick<FollowUp, "id" | "subject">[]): object {
  const { status, stopReason, createdAt, hadIds, passedIds, notBefore, dueAt } = enrollment;
  return {
    status,
    stopReason,
    startedAt: createdAt,
    received: followUps.filter(({ id }) => hadIds.includes(id)).map(({ subject }) => subject),
    passedOver: passedIds.length,
    breakUntil: notBefore,
    nextDueAt: dueAt,
  };
}
