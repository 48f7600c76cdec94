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
  const { id: sequenceId, workspaceId, listId, revision } = sequence;
  const started = await work.tx.$queryRaw<{ subscriberId: string }[]>`
    INSERT INTO "Enrollment" ("workspaceId", "sequenceId", "subscriberId", "status", "previousAt", "revision", "createdAt")
    SELECT ${workspaceId}, ${sequenceId}, unnest(${subscriberIds}::uuid[]), 'ACTIVE', ${work.now}, ${revision}, ${work.now}
    ON CONFLICT DO NOTHING
    RETURNING "subscriberId"`;
  await recordEvents(
    work,
    "sequence.started",
    started.map(({ subscriberId }) => ({
      workspaceId,
      listId,
      subscriberId,
      data: { sequenceId },
    })),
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
