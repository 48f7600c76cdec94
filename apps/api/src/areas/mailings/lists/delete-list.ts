import type { List } from "@dripline/db";
import { scoped } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import { found } from "../../../platform/input/input-error.ts";
import type { Services } from "../../../platform/services.ts";
import { keepOptOutsOfList, refuseIfInUse, removeMembers } from "../../audience/index.ts";

export const MEMBERS_PER_STEP = 5000;

/**
 * Its memberships and sequences go with it. Subscribers and the ledger stay in the workspace.
 * A large list is emptied in steps first, since one long transaction would hold up all events.
 */
export async function deleteList(
  services: Services,
  workspaceId: string,
  id: string,
): Promise<string> {
  const { db } = services;
  const list = found(await db.list.findFirst({ where: scoped(workspaceId, id) }), "list");
  const size = await db.membership.count({
    where: { listId: list.id },
    take: MEMBERS_PER_STEP + 1,
  });
  if (size > MEMBERS_PER_STEP) {
    const step = async (work: Work): Promise<number> => {
      await refuseIfListInUse(work, list);
      return removeMembers(work, list.id, MEMBERS_PER_STEP);
    };
    while ((await inTransaction(services, step)) > 0);
  }
  return inTransaction(services, async (work) => {
    await refuseIfListInUse(work, list);
    await recordEvents(work, "list.deleted", [
      { workspaceId, listId: list.id, data: { name: list.name } },
    ]);
    await keepOptOutsOfList(work, workspaceId, list.id);
    const { count } = await work.tx.list.deleteMany({ where: { id: list.id } });
    return found(count > 0 ? list : null, "list").id;
  });
}

async function refuseIfListInUse(work: Work, { id, workspaceId }: List): Promise<void> {
  const sequences = await work.tx.sequence.findMany({ where: { listId: id } });
  await refuseIfInUse(work, workspaceId, [id, ...sequences.map((each) => each.id)], id);
}
