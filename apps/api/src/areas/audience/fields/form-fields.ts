import type { Field, List, Transaction } from "@dripline/db";

/** The custom fields that a list's forms ask for, in its order. */
export async function formFieldsOf(
  db: Transaction,
  list: Pick<List, "workspaceId" | "formFieldIds">,
): Promise<Field[]> {
  if (list.formFieldIds.length === 0) return [];
  const fields = await db.field.findMany({
    where: { workspaceId: list.workspaceId, id: { in: list.formFieldIds } },
  });
  return list.formFieldIds.flatMap((id) => fields.find((field) => field.id === id) ?? []);
}
