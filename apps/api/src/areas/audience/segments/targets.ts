import type { Transaction } from "@dripline/db";
import { scoped } from "../../../platform/database/ids.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import type { Condition, Filter } from "./filter.ts";

/** Refuses a filter that names something the workspace does not have, among `subjects` if given. */
export async function checkTargets(
  db: Transaction,
  workspaceId: string,
  { conditions }: Filter,
  subjects?: Condition["subject"][],
): Promise<void> {
  for (const [index, condition] of conditions.entries()) {
    if (!condition.targetId || subjects?.includes(condition.subject) === false) continue;
    if ((await targetName(db, workspaceId, condition)) === null) {
      throw refusal(
        "NOT_FOUND",
        `filter.conditions.${index}.targetId`,
        "What this condition is about does not exist. It may have been deleted.",
      );
    }
  }
}

export async function targetName(
  db: Transaction,
  workspaceId: string,
  { subject, targetId }: Condition,
): Promise<string | null> {
  const where = scoped(workspaceId, targetId ?? "");
  switch (subject) {
    case "LIST":
      return (await db.list.findFirst({ where }))?.name ?? null;
    case "TAG":
      return (await db.tag.findFirst({ where }))?.name ?? null;
    case "FIELD":
      return (await db.field.findFirst({ where }))?.label ?? null;
    case "SEQUENCE":
      return (await db.sequence.findFirst({ where }))?.name ?? null;
    case "RECEIVED":
    case "OPENED":
    case "CLICKED":
      return (
        (await db.followUp.findFirst({ where }))?.subject ??
        (await db.broadcast.findFirst({ where }))?.name ??
        null
      );
    default:
      return null;
  }
}
