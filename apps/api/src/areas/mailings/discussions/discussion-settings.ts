import type { Discussion, Transaction } from "@dripline/db";
import { z } from "zod";
import { scoped } from "../../../platform/database/ids.ts";
import { advisoryLock, type Work } from "../../../platform/database/work.ts";
import { found } from "../../../platform/input/input-error.ts";
import { clearable, emailAddress, line, parseInput } from "../../../platform/input/parse-input.ts";
import { checkPostingAddress } from "./posting-address.ts";

const settingsInput = z
  .object({
    postingAddress: clearable(emailAddress),
    subjectPrefix: clearable(line(40).transform((prefix) => prefix.replace(/\s+/g, " "))),
    receivingServer: clearable(
      line(253)
        .toLowerCase()
        .regex(/^[\w.-]+$/, "Enter the server’s name alone, such as mx.google.com."),
    ),
    checksSignatures: z.boolean(),
    holdsUnverified: z.boolean(),
  })
  .partial();

/** Every list has one. Until its settings are first saved, it has no row and takes no posts. */
export async function findDiscussion(
  db: Transaction,
  workspaceId: string,
  listId: string,
): Promise<Discussion | null> {
  const list = await db.list.findFirst({
    where: scoped(workspaceId, listId),
    select: { id: true, discussion: true },
  });
  if (!list) return null;
  return (
    list.discussion ?? {
      listId: list.id,
      workspaceId,
      postingAddress: null,
      subjectPrefix: null,
      receivingServer: null,
      checksSignatures: true,
      holdsUnverified: false,
    }
  );
}

/** Serialises changes to one discussion, since a post can move others in the tree. */
export async function lockDiscussion(
  work: Work,
  workspaceId: string,
  listId: string,
): Promise<Discussion | null> {
  await advisoryLock(work, `discussion ${workspaceId} ${scoped(workspaceId, listId).id}`);
  return findDiscussion(work.tx, workspaceId, listId);
}

export async function updateDiscussion(
  work: Work,
  workspaceId: string,
  id: string,
  input: object,
): Promise<Discussion> {
  const before = found(await lockDiscussion(work, workspaceId, id), "list", "listId");
  const changes = parseInput(settingsInput, input);
  if (changes.postingAddress && changes.postingAddress !== before.postingAddress) {
    await checkPostingAddress(work, workspaceId, changes.postingAddress);
  }
  const { listId } = before;
  return work.tx.discussion.upsert({
    where: { listId },
    create: { ...before, ...changes },
    update: changes,
  });
}
