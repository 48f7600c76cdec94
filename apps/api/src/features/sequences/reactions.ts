import type { Reaction, Reactions } from "../../platform/services.ts";
import type { NewEvent } from "../../platform/topics.ts";
import type { Work } from "../../platform/work.ts";
import { advanceSubscribers, enroll } from "./progress/enroll.ts";
import { mergeEnrollments } from "./progress/merge-enrollments.ts";

const subscribersOf = (events: NewEvent[]): string[] =>
  events.flatMap((event) => event.subscriberId ?? []);

const advance: Reaction = (work, events) => advanceSubscribers(work, subscribersOf(events));

const changedZone = ({ data }: NewEvent): boolean =>
  Array.isArray(data?.changed) && data.changed.includes("timeZone");

export const sequenceReactions: Reactions = {
  "list.created": async ({ tx, now }, events) => {
    await tx.sequence.createMany({
      data: events.flatMap(({ workspaceId, listId }) =>
        listId
          ? { workspaceId, listId, name: "Welcome sequence", isWelcome: true, createdAt: now }
          : [],
      ),
    });
  },
  "list.updated": async (work, events) => {
    const listIds = events.filter(changedZone).flatMap((event) => event.listId ?? []);
    await work.tx.sequence.updateMany({
      where: { listId: { in: listIds } },
      data: { revision: { increment: 1 } },
    });
    work.wake("sequences.advance");
  },
  "subscriber.subscribed": startWelcomeSequence,
  "subscriber.updated": (work, events) => advance(work, events.filter(changedZone)),
  "subscriber.unsubscribed": advance,
  "subscriber.deleted": advance,
  "subscriber.restored": advance,
  "subscriber.merged": async (work, events) => {
    for (const { subscriberId, data } of events) {
      if (subscriberId && typeof data?.mergedId === "string")
        await mergeEnrollments(work, subscriberId, data.mergedId);
    }
  },
  "suppression.added": advance,
  "suppression.lifted": advance,
};

async function startWelcomeSequence(work: Work, events: NewEvent[]): Promise<void> {
  const starting = events.filter((event) => event.data?.startSequences);
  const listIds = [...new Set(starting.flatMap((event) => event.listId ?? []))];
  for (const sequence of await work.tx.sequence.findMany({
    where: { listId: { in: listIds }, isWelcome: true },
  })) {
    await enroll(
      work,
      sequence,
      subscribersOf(starting.filter((event) => event.listId === sequence.listId)),
    );
  }
  // One person is a sign-up, and is waiting. A crowd is the owner's doing, and must not jump the queue.
  await advanceSubscribers(work, subscribersOf(events), { urgent: events.length === 1 });
}
