import type { Transaction } from "@dripline/db";
import type { Addressees } from "./mail-handler.ts";

/** The workspaces that get mail at one of these addresses, with or without its plus tag. */
export async function workspacesAt(db: Transaction, addresses: string[]): Promise<string[]> {
  const spellings = addresses.flatMap((address) => [address, address.replace(/\+[^@]*@/, "@")]);
  const uses = await db.$queryRaw<{ workspaceId: string }[]>`
    SELECT DISTINCT "workspaceId" FROM (
      SELECT "workspaceId", "postingAddress" AS "address" FROM "Discussion"
      UNION ALL SELECT "workspaceId", "address" FROM "Inbox"
      UNION ALL SELECT "workspaceId", unnest(ARRAY["fromEmail", "replyTo"]) FROM "List") used
    WHERE "address" = ANY(${spellings}::text[])`;
  return uses.map(({ workspaceId }) => workspaceId);
}

/**
 * The workspace of a mail that has no token. Nobody proves that an address is theirs, so mail that
 * two workspaces could claim is the operator's, as is mail that none could.
 */
export async function workspaceFor(
  db: Transaction,
  { envelope, recipients }: Addressees,
): Promise<string> {
  for (const addresses of envelope ? [[envelope], recipients] : [recipients]) {
    const [only, another] = await workspacesAt(db, addresses);
    if (only && !another) return only;
  }
  const first = await db.workspace.findFirstOrThrow({
    orderBy: [{ isOperator: "desc" }, { id: "asc" }],
  });
  return first.id;
}
