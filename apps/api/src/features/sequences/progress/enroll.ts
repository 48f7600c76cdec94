import type { Sequence } from "@dripline/db";
import { recordEvents } from "../../../platform/events.ts";
import type { Work } from "../../../platform/work.ts";
import { advanceEnrollments, type AdvanceOptions } from "./advance-enrollments.ts";

/** Starts a sequence for those who have never been in it. The caller then advances them. */
export async function enroll(
  work: Work,
  sequence: Sequence,
  subscriberIds: string[],
): Promise<void> {
  const { id: sequenceId, workspaceId, revision } = sequence;
  const started = await work.tx.$queryRaw<{ subscriberId: string }[]>`
    INSERT INTO "Enrollment" ("workspaceId", "sequenceId", "subscriberId", "status", "previousAt", "revision", "createdAt")
    SELECT ${workspaceId}, ${sequenceId}, unnest(${subscriberIds}::uuid[]), 'ACTIVE', ${work.now}, ${revision}, ${work.now}
    ON CONFLICT DO NOTHING
    RETURNING "subscriberId"`;
  await recordStarts(work, sequence, started);
}

export interface Placement {
  subscriberId: string;
  /** The last one that they had elsewhere. It and all before it are passed over. */
  lastFollowUpId: string;
  /** When they had it; now, if that is not known. */
  previousAt?: Date | null;
}

/** Lets people who come from another tool carry on mid-sequence. Anyone already in it stays where they are. */
export async function placeInSequence(
  work: Work,
  sequence: Sequence,
  placements: Placement[],
): Promise<void> {
  const started = await work.tx.$queryRaw<{ id: string; subscriberId: string }[]>`
    INSERT INTO "Enrollment" ("workspaceId", "sequenceId", "subscriberId", "status", "passedIds", "previousAt", "revision", "createdAt")
    SELECT ${sequence.workspaceId}, ${sequence.id}, p."subscriberId", 'ACTIVE',
      ARRAY(SELECT "id" FROM "FollowUp" WHERE "sequenceId" = ${sequence.id} AND "position" <= last."position"),
      least(p."previousAt", ${work.now}), ${sequence.revision}, ${work.now}
    FROM json_to_recordset(${JSON.stringify(placements)}::json) AS p ("subscriberId" uuid, "lastFollowUpId" uuid, "previousAt" timestamptz)
    JOIN "FollowUp" last ON last."id" = p."lastFollowUpId" AND last."sequenceId" = ${sequence.id}
    ON CONFLICT DO NOTHING
    RETURNING "id", "subscriberId"`;
  await recordStarts(work, sequence, started);
  await advanceEnrollments(
    work,
    started.map(({ id }) => id),
  );
}

function recordStarts(
  work: Work,
  { id, name, workspaceId, listId }: Sequence,
  started: { subscriberId: string }[],
): Promise<void> {
  const data = { sequenceId: id, sequence: name };
  return recordEvents(
    work,
    "sequence.started",
    started.map(({ subscriberId }) => ({ workspaceId, listId, subscriberId, data })),
  );
}

/** Brings every sequence of these people up to date with a change in their circumstances. */
export async function advanceSubscribers(
  work: Work,
  subscriberIds: string[],
  options?: AdvanceOptions,
): Promise<void> {
  if (subscriberIds.length === 0) return;
  const enrollments = await work.tx.$queryRaw<{ id: string }[]>`
    SELECT "id" FROM "Enrollment" WHERE "subscriberId" = ANY(${subscriberIds}::uuid[])`;
  await advanceEnrollments(
    work,
    enrollments.map(({ id }) => id),
    options,
  );
}
