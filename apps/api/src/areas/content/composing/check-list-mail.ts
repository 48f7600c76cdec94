import type { List } from "@dripline/db";
import { asId } from "../../../platform/database/ids.ts";
import type { Work } from "../../../platform/database/work.ts";
import { found } from "../../../platform/input/input-error.ts";
import { brandOf } from "./brand.ts";
import { checkContent } from "./check-content.ts";
import { builtInLayout } from "./find-layout.ts";
import { checkInlineSize } from "./inline-images.ts";
import type { ListMail } from "./list-mail.ts";
import { listMailVariables, SAMPLE_RECIPIENT } from "./variables.ts";

/** Refuses a follow-up or a broadcast that could not be sent to this list. */
export async function checkListMail(work: Work, list: List, mail: ListMail): Promise<void> {
  const services = { db: work.tx, config: work.services.config };
  await lockLayout(work, list.workspaceId, mail.layoutId);
  const { images } = await checkContent(mail, {
    ...(await brandOf(services, list, mail.layoutId)),
    listFooter: true,
    variables: listMailVariables(services.config, list, SAMPLE_RECIPIENT),
  });
  if (mail.inlineImages) await checkInlineSize(services, list.workspaceId, images);
}

/** Refuses a layout that does not exist, and keeps one that does from being deleted meanwhile. */
export async function lockLayout(
  { tx }: Work,
  workspaceId: string,
  layoutId: string | null,
): Promise<void> {
  if (layoutId === null || builtInLayout(layoutId)) return;
  const [layout] = await tx.$queryRaw<{ id: string }[]>`
    SELECT "id" FROM "Layout"
    WHERE "id" = ${asId(layoutId)}::uuid AND "workspaceId" = ${workspaceId}::uuid FOR KEY SHARE`;
  found(layout, "layout", "layoutId");
}
