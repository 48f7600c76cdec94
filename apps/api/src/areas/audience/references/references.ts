import { advisoryLock, sharedAdvisoryLock, type Work } from "../../../platform/database/work.ts";
import { react } from "../../../platform/events/record-events.ts";

// Without its tag, "does not have the tag" is everyone. No foreign key guards these references, so
// saving one and deleting what it names take turns on a lock.
const lockName = (workspaceId: string): string => `references ${workspaceId}`;

/** Call it before checking that a tag, segment, list, field or sequence exists, to keep it so until the commit. */
export function holdReferences(work: Work, workspaceId: string): Promise<void> {
  return sharedAdvisoryLock(work, lockName(workspaceId));
}

/** Call it in every transaction that deletes or empties one. `listId` says that it is that list. */
export async function refuseIfInUse(
  work: Work,
  workspaceId: string,
  ids: string[],
  listId?: string,
): Promise<void> {
  await advisoryLock(work, lockName(workspaceId));
  await react(
    work,
    "reference.deleting",
    ids.map((id) => ({ workspaceId, listId, data: { id } })),
  );
}
