import type { List, Subscriber, Transaction } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { idList, parseInput } from "../../../platform/input/parse-input.ts";
import {
  applyDetails,
  subscriberInput,
  unsubscribeFromLists,
  type Evidence,
} from "../../audience/index.ts";

export interface ListChoice extends List {
  isOn: boolean;
}

const ids = idList.default([]);
const preferencesInput = subscriberInput
  .pick({ name: true, timeZone: true })
  .extend({ ticked: ids, wasTicked: ids });

/** The lists that a reader is on, and the public ones that take sign-ups. */
export async function listChoices(
  db: Transaction,
  { id, workspaceId, deletedAt }: Subscriber,
): Promise<ListChoice[]> {
  // Someone whom the owner deleted can still take or erase their data, but has no lists to choose from.
  if (deletedAt) return [];
  const own = { subscriberId: id, status: "ACTIVE" } as const;
  const lists = await db.list.findMany({
    where: {
      workspaceId,
      OR: [{ isPublic: true, formOpen: true }, { memberships: { some: own } }],
    },
    include: { memberships: { where: own } },
    orderBy: { name: "asc" },
  });
  return lists.map(({ memberships, ...list }) => ({ ...list, isOn: memberships.length > 0 }));
}

/**
 * Only boxes that the reader changed count, so that a page left open does not undo what happened since.
 * Gives the lists that they ticked: joining those waits for a fresh link.
 */
export async function savePreferences(
  work: Work,
  subscriber: Subscriber,
  input: unknown,
  evidence: Evidence,
): Promise<string[]> {
  const { ticked, wasTicked, ...details } = parseInput(preferencesInput, input);
  await applyDetails(work, subscriber, details, { byReader: true });
  const unticked = wasTicked.filter((id) => !ticked.includes(id));
  for (const listId of unticked)
    await unsubscribeFromLists(work, [subscriber.id], listId, evidence);
  return (await listChoices(work.tx, subscriber))
    .filter(({ id, isOn }) => !isOn && ticked.includes(id) && !wasTicked.includes(id))
    .map(({ id }) => id);
}
