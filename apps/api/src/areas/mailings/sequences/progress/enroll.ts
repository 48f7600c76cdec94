import type { Sequence } from "@dripline/db";
import type { Work } from "../../../../platform/database/work.ts";
import { recordEvents } from "../../../../platform/events/record-events.ts";
import { advanceEnrollments, type AdvanceOptions } from "./advance-enrollments.ts";

type Started = { id: string; subscriberId: string }[];

/**
 * Starts a sequence for those who are active on its list and have never been in it, and gives how
 * many that is. Since nobody starts twice, a loop of triggers ends by itself.
 */
export async function enroll(
  work: Work,
  sequence: Sequence,
  subscriberIds: string[],
  options?: AdvanceOptions,
): Promise<number> {
  if (subscriberIds.length === 0) return 0;
  const started = await work.tx.$queryRaw<Started>`
    INSERT INTO "Enrollment" ("workspaceId", "sequenceId", "subscriberId", "status", "previousAt", "revision", "createdAt")
    SELECT "workspaceId", ${sequence.id}, "subscriberId", 'ACTIVE', ${work.now}, ${sequence.revision}, ${work.now}
    FROM "Membership"
    WHERE "subscriberId" = ANY(${subscriberIds}::uuid[]) AND "listId" = ${sequence.listId} AND "status" = 'ACTIVE'
    ON CONFLICT DO NOTHING
    RETURNING "id", "subscriberId"`;
  await begin(work, sequence, started, options);
  return started.length;
}

export interface Placement {
  subscriberId: string;
  /** The last follow-up that they got elsewhere. It and all before it are skipped. */
  lastFollowUpId: string;
  /** When they got it; now, if that is not known. */
  previousAt?: Date | null;
}

/** Lets people who come from another tool carry on mid-sequence. Anyone already in it stays where they are. */
export async function placeInSequence(
  work: Work,
  sequence: Sequence,
  placements: Placement[],
): Promise<void> {
  const started = await work.tx.$queryRaw<Started>`
    INSERT INTO "Enrollment"
      ("workspaceId", "sequenceId", "subscriberId", "status", "passedIds", "previousAt", "revision", "createdAt")
    SELECT ${sequence.workspaceId}, ${sequence.id}, p."subscriberId", 'COMPLETED',
      ARRAY(SELECT "id" FROM "FollowUp" WHERE "sequenceId" = ${sequence.id} AND "position" <= last."position"),
      least(p."previousAt", ${work.now}), ${sequence.revision}, ${work.now}
    FROM json_to_recordset(${JSON.stringify(placements)}::json)
      AS p ("subscriberId" uuid, "lastFollowUpId" uuid, "previousAt" timestamptz)
    JOIN "FollowUp" last ON last."id" = p."lastFollowUpId" AND last."sequenceId" = ${sequence.id}
    ON CONFLICT DO NOTHING
    RETURNING "id", "subscriberId"`;
  // They are written as completed, so that one who is already at the end does not "finish" here and set off other sequences.
  await begin(work, sequence, started);
}

async function begin(
  work: Work,
  sequence: Sequence,
  started: Started,
  options?: AdvanceOptions,
): Promise<void> {
  const { id: sequenceId, name, workspaceId, listId } = sequence;
  const data = { sequenceId, sequence: name };
  await recordEvents(
    work,
    "sequence.started",
    started.map(({ subscriberId }) => ({ workspaceId, listId, subscriberId, data })),
  );
  await advanceEnrollments(
    work,
    started.map(({ id }) => id),
    options,
  );
}

/** Brings every sequence of these people up to date with a change in their circumstances. */
export async function advanceSubscribers(work: Work, subscriberIds: string[]): Promise<void> {
  if (subscriberIds.length === 0) return;
  const enrollments = await work.tx.$queryRaw<{ id: string }[]>`
    SELECT "id" FROM "Enrollment" WHERE "subscriberId" = ANY(${subscriberIds}::uuid[])`;
  await advanceEnrollments(
    work,
    enrollments.map(({ id }) => id),
  );
}
