import type { Prisma, Sequence } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { mergesOf, subscribersOf } from "../../../platform/events/event-subjects.ts";
import type { NewEvent } from "../../../platform/events/topics.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import type { Reaction, Reactions } from "../../../platform/services.ts";
import { tagSubscribers } from "../../audience/index.ts";
import { endOnReply } from "./progress/end-on-reply.ts";
import { advanceSubscribers, enroll } from "./progress/enroll.ts";
import { mergeEnrollments } from "./progress/merge-enrollments.ts";

const mayStart = (event: NewEvent): boolean => event.data?.startSequences !== false;
const changed =
  (...fields: string[]) =>
  ({ data }: NewEvent): boolean =>
    fields.some((field) => Array.isArray(data?.changed) && data.changed.includes(field));

const advance: Reaction = (work, events) => advanceSubscribers(work, subscribersOf(events));

export const sequenceReactions: Reactions = {
  "list.created": async ({ tx, now }, events) => {
    await tx.sequence.createMany({
      data: events.flatMap(({ workspaceId, listId }) =>
        listId
          ? {
              workspaceId,
              listId,
              name: "Welcome sequence",
              trigger: "JOIN" as const,
              createdAt: now,
            }
          : [],
      ),
    });
  },
  "list.updated": async (work, events) => {
    const listIds = events.filter(changed("timeZone")).flatMap((event) => event.listId ?? []);
    await work.tx.sequence.updateMany({
      where: { listId: { in: listIds } },
      data: { revision: { increment: 1 } },
    });
    work.wake("sequences.advance");
  },
  "subscriber.subscribed": onJoining,
  "subscriber.tagged": onTagging,
  "sequence.completed": onFinishing,
  custom: async (work, events) => {
    for (const sequence of await sequencesOf(work, events, { trigger: "EVENT" })) {
      await start(
        work,
        sequence,
        events.filter(({ data }) => data?.name === sequence.triggerEvent),
      );
    }
  },
  // Suppressions go by address, so a new one can stop a sequence or let it carry on.
  "subscriber.updated": (work, events) =>
    advance(work, events.filter(changed("timeZone", "email"))),
  "subscriber.unsubscribed": advance,
  "subscriber.replied": endOnReply,
  "subscriber.deleted": advance,
  "subscriber.restored": advance,
  "subscriber.merged": async (work, events) => {
    for (const { keptId, mergedId } of mergesOf(events))
      await mergeEnrollments(work, keptId, mergedId);
  },
  "suppression.added": advance,
  "suppression.lifted": advance,
  "tag.deleted": refuseIfUsed((id) => [
    { triggerTagId: id },
    { goalTagId: id },
    { finishTagId: id },
  ]),
  "segment.deleted": refuseIfUsed((id) => [
    { goalSegmentId: id },
    { followUps: { some: { conditionSegmentId: id, deletedAt: null } } },
  ]),
};

function sequencesOf(
  { tx }: Work,
  events: NewEvent[],
  where: Prisma.SequenceWhereInput = {},
): Promise<Sequence[]> {
  const workspaceId = { in: [...new Set(events.map((event) => event.workspaceId))] };
  return tx.sequence.findMany({ where: { workspaceId, ...where }, orderBy: { id: "asc" } });
}

// One person has just acted, and is waiting. Several at once are a bulk change, which must not jump
// the queue.
async function start(work: Work, sequence: Sequence, events: NewEvent[]): Promise<void> {
  await enroll(work, sequence, subscribersOf(events), { urgent: events.length === 1 });
}

async function onJoining(work: Work, events: NewEvent[]): Promise<void> {
  await (events[0]?.data?.source === "UNDO" ? carryOn : countFromReturn)(work, events);
  await advance(work, events);
  for (const sequence of await sequencesOf(work, events, { trigger: { in: ["JOIN", "TAG"] } })) {
    let joined = events.filter((event) => event.listId === sequence.listId && mayStart(event));
    if (sequence.triggerTagId && joined.length > 0) {
      // The tag may have come first, as for someone who was tagged before they confirmed.
      const where = { tagId: sequence.triggerTagId, subscriberId: { in: subscribersOf(joined) } };
      const tagged = new Set(
        (await work.tx.subscriberTag.findMany({ where })).map((row) => row.subscriberId),
      );
      joined = joined.filter(({ subscriberId }) => tagged.has(subscriberId ?? ""));
    }
    await start(work, sequence, joined);
  }
}

/** Someone who had finished before they left is not marked as stopped, yet a follow-up added since must count from now too. */
async function countFromReturn({ tx, now }: Work, events: NewEvent[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Enrollment" e SET "previousAt" = ${now}
    FROM json_to_recordset(${JSON.stringify(events)}::json) AS back ("subscriberId" uuid, "listId" uuid)
    JOIN "Sequence" q USING ("listId")
    WHERE e."subscriberId" = back."subscriberId" AND e."sequenceId" = q."id"`;
}

/** An undone unsubscribe is no return: each follow-up stays due when it was. */
async function carryOn({ tx }: Work, events: NewEvent[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Enrollment" e SET "status" = 'ACTIVE', "stopReason" = NULL
    FROM json_to_recordset(${JSON.stringify(events)}::json) AS back ("subscriberId" uuid, "listId" uuid)
    JOIN "Sequence" q USING ("listId")
    WHERE e."subscriberId" = back."subscriberId" AND e."sequenceId" = q."id" AND e."stopReason" = 'UNSUBSCRIBED'`;
}

async function onTagging(work: Work, events: NewEvent[]): Promise<void> {
  const sequences = await sequencesOf(work, events);
  await advance(
    work,
    events.filter(({ data }) => sequences.some(({ goalTagId }) => goalTagId === data?.tagId)),
  );
  for (const sequence of sequences) {
    await start(
      work,
      sequence,
      events.filter((event) => event.data?.tagId === sequence.triggerTagId && mayStart(event)),
    );
  }
}

async function onFinishing(work: Work, events: NewEvent[]): Promise<void> {
  const sequences = await sequencesOf(work, events);
  for (const { id, workspaceId, finishTagId: tagId, nextSequenceId } of sequences) {
    const subscriberIds = subscribersOf(events.filter(({ data }) => data?.sequenceId === id));
    if (tagId)
      await tagSubscribers(
        work,
        workspaceId,
        subscriberIds.map((subscriberId) => ({ subscriberId, tagId })),
      );
    for (const next of sequences.filter(
      (each) => each.id === nextSequenceId || each.triggerSequenceId === id,
    )) {
      await enroll(work, next, subscriberIds);
    }
  }
}

function refuseIfUsed(uses: (id: string) => Prisma.SequenceWhereInput[]): Reaction {
  return async (work, events) => {
    const OR = events.flatMap(({ data }) => (typeof data?.id === "string" ? uses(data.id) : []));
    const [dependent] = await sequencesOf(work, events, { OR });
    if (dependent)
      throw refusal(
        "NOT_ALLOWED",
        "id",
        `The sequence “${dependent.name}” uses this. Change that first.`,
      );
  };
}
