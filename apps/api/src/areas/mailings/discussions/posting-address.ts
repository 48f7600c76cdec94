import type { Transaction } from "@dripline/db";
import { advisoryLock, type Work } from "../../../platform/database/work.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { workspacesAt } from "../../delivery/index.ts";

const LOCK = "posting addresses";

/** Whether another workspace gets mail at one of these. */
export async function isAnothersAddress(
  db: Transaction,
  workspaceId: string,
  addresses: string[],
): Promise<boolean> {
  return (await workspacesAt(db, addresses)).some((id) => id !== workspaceId);
}

/** Whatever comes to a posting address may be published, so it must have no other use. */
export async function checkPostingAddress(
  work: Work,
  workspaceId: string,
  address: string,
): Promise<void> {
  const { tx } = work;
  await advisoryLock(work, LOCK);
  const getsReplies = { OR: [{ fromEmail: address }, { replyTo: address }] };
  if (await tx.list.count({ where: { workspaceId, ...getsReplies } })) {
    throw refusal(
      "NOT_ALLOWED",
      "postingAddress",
      "One of your lists gets readers’ replies at this address, and those would go to every member. Choose another.",
    );
  }
  const isTaken =
    (await tx.discussion.count({ where: { postingAddress: address } })) > 0 ||
    (await isAnothersAddress(tx, workspaceId, [address])) ||
    (await tx.email.count({
      where: { workspaceId: { not: workspaceId }, ...getsReplies },
      take: 1,
    })) > 0;
  if (isTaken) {
    throw refusal(
      "ALREADY_EXISTS",
      "postingAddress",
      "This address is already in use. Choose another.",
    );
  }
}

/** The same rule from the other side: a list's replies must not go to a posting address. */
export async function checkReplyAddresses(work: Work, listId: string): Promise<void> {
  await advisoryLock(work, LOCK);
  const list = await work.tx.list.findUniqueOrThrow({ where: { id: listId } });
  for (const field of ["fromEmail", "replyTo"] as const) {
    const postingAddress = list[field];
    if (postingAddress && (await work.tx.discussion.count({ where: { postingAddress } }))) {
      throw refusal(
        "NOT_ALLOWED",
        field,
        "This is the posting address of a discussion, where readers’ replies would be published. Choose another.",
      );
    }
  }
}
