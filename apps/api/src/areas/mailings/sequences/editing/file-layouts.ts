import type { FollowUp, Transaction } from "@dripline/db";
import { BUILT_IN_LAYOUTS } from "@dripline/mailer";
import type { Work } from "../../../../platform/database/work.ts";
import { refusal } from "../../../../platform/input/input-error.ts";
import { createLayout, findLayout, type AnyLayout } from "../../../content/index.ts";

/** The layouts that these follow-ups name, by id. */
export async function layoutsOf(
  db: Transaction,
  followUps: FollowUp[],
): Promise<Map<string, AnyLayout>> {
  const layouts = new Map<string, AnyLayout>();
  for (const { workspaceId, layoutId } of followUps) {
    const layout =
      layoutId && !layouts.has(layoutId) && (await findLayout(db, workspaceId, layoutId));
    if (layout) layouts.set(layout.id, layout);
  }
  return layouts;
}

/** The id of the layout with this name. One that the workspace lacks is made from the file's copy. */
export async function layoutNamed(
  work: Work,
  workspaceId: string,
  name: string,
  inFile: { name: string; mjml: string }[],
): Promise<string> {
  const existing =
    BUILT_IN_LAYOUTS.find((layout) => layout.name === name) ??
    (await work.tx.layout.findFirst({ where: { workspaceId, name } }));
  if (existing) return existing.id;
  const copy = inFile.find((layout) => layout.name === name);
  if (!copy) throw refusal("NOT_FOUND", "layout", `There is no layout named “${name}”.`);
  return (await createLayout(work, workspaceId, copy)).id;
}
