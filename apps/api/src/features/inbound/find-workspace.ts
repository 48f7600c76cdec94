import type { Services } from "../../platform/services.ts";

/**
 * Whose mail is, when no token says: the workspace with that inbound address, or the only one with
 * a list that uses it. Anything else is the operator's.
 */
export async function workspaceFor({ db }: Services, recipients: string[]): Promise<string> {
  const untagged = recipients.map((address) => address.replace(/\+[^@]*@/, "@"));
  const inboxes = await db.inbox.findMany({ where: { address: { in: untagged } } });
  for (const address of untagged) {
    const inbox = inboxes.find((each) => each.address === address);
    if (inbox) return inbox.workspaceId;
  }
  const [only, another] = await db.list.groupBy({
    by: "workspaceId",
    where: { OR: [{ fromEmail: { in: recipients } }, { replyTo: { in: recipients } }] },
  });
  if (only && !another) return only.workspaceId;
  const orderBy = [{ isOperator: "desc" }, { id: "asc" }] as const;
  return (await db.workspace.findFirstOrThrow({ orderBy: [...orderBy] })).id;
}
