import type { List, Subscriber, Transaction } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { idList, parseInput } from "../../../platform/input/parse-input.ts";
import {
  applyDetails,
  changeConsent,
  markLeftEverything,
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
  { id, workspaceId }: Subscriber,
): Promise<ListChoice[]> {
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

/** Only boxes that the reader changed count, so that a page left open does not undo what happened since. */
export async function savePreferences(
  work: Work,
  subscriber: Subscriber,
  input: unknown,
  evidence: Evidence,
): Promise<void> {
  const { ticked, wasTicked, ...details } = parseInput(preferencesInput, input);
  await applyDetails(work, subscriber, details);
  for (const { id: listId, workspaceId } of await listChoices(work.tx, subscriber)) {
    if (ticked.includes(listId) === wasTicked.includes(listId)) continue;
    const action = ticked.includes(listId) ? "CONFIRMED" : "UNSUBSCRIBED";
    await changeConsent(
      work,
      { workspaceId, listId, subscriberIds: [subscriber.id] },
      action,
      evidence,
    );
  }
}

export async function leaveEverything(
  work: Work,
  { id }: Subscriber,
  evidence: Evidence,
): Promise<void> {
  await unsubscribeFromLists(work, [id], null, evidence);
  await markLeftEverything(work, id);
}
