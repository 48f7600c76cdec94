import type { List, Transaction } from "@dripline/db";
import type { CompileOptions } from "@dripline/mailer";
import type { Config } from "../../../platform/config/config.ts";
import { findLayout } from "./find-layout.ts";
import { imageUrl } from "./image-links.ts";

export type Branding = Pick<CompileOptions, "layout" | "brand">;

export type Branded = Pick<List, "workspaceId" | "brandColor" | "logoId">;

/** Either the services, or a transaction and the config. */
export interface RenderServices {
  db: Transaction;
  config: Config;
}

/** The layout, logo and colour that an email from this list gets. */
export async function brandOf(
  { db, config }: RenderServices,
  list: Branded,
  layoutId: string | null = null,
): Promise<Branding> {
  const layout = layoutId ? await findLayout(db, list.workspaceId, layoutId) : null;
  const logo = list.logoId
    ? await db.image.findUnique({ where: { id: list.logoId }, omit: { content: true } })
    : null;
  return {
    layout: layout?.mjml,
    brand: {
      color: list.brandColor,
      logo: logo && { url: imageUrl(config, logo), width: logo.width, height: logo.height },
    },
  };
}
