import type { Database, Discussion } from "@dripline/db";
import type { ReceivedMail } from "../../../delivery/index.ts";
import { isAnothersAddress } from "../posting-address.ts";

/** The discussions that a mail is for, all of one workspace. */
export async function addressedDiscussions(
  db: Database,
  received: ReceivedMail,
): Promise<Discussion[]> {
  const { envelope, recipients } = received;
  const named = await db.discussion.findMany({
    where: { postingAddress: { in: recipients }, workspaceId: received.workspaceId ?? undefined },
    orderBy: { listId: "asc" },
  });
  if (!named[0] || received.workspaceId) return named;

  // Nobody proves that a posting address is theirs. So a workspace could name one that merely
  // stands in the To or Cc of another's mail; only the envelope settles such a case.
  const delivered = named.find(({ postingAddress }) => postingAddress === envelope);
  if (delivered) return named.filter(({ workspaceId }) => workspaceId === delivered.workspaceId);
  return (await isAnothersAddress(db, named[0].workspaceId, recipients)) ? [] : named;
}
