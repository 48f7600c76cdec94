import type { Transaction } from "@dripline/db";
import { BUILT_IN_LAYOUTS } from "@dripline/mailer";
import { scoped } from "../../../platform/database/ids.ts";

/** One of the workspace's own, or a built-in one, which has a description and no row. */
export interface AnyLayout {
  id: string;
  name: string;
  mjml: string;
  description?: string;
}

export function builtInLayout(id: string): AnyLayout | undefined {
  return BUILT_IN_LAYOUTS.find((layout) => layout.id === id);
}

export async function findLayout(
  db: Transaction,
  workspaceId: string,
  id: string,
): Promise<AnyLayout | null> {
  return builtInLayout(id) ?? db.layout.findFirst({ where: scoped(workspaceId, id) });
}
