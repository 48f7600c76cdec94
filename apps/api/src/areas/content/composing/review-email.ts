import type { List } from "@dripline/db";
import type { EmailContent, EmailWarning } from "@dripline/mailer";
import { brandOf, type Branded, type RenderServices } from "./brand.ts";
import { sampleLinks, type SampleLinkName } from "./samples.ts";
import type { RenderResult, RenderSettings } from "./threads/render-thread.ts";
import { tryRender } from "./threads/try-render.ts";
import {
  listMailVariables,
  SAMPLE_RECIPIENT,
  type ListDetails,
  type Recipient,
} from "./variables.ts";

export type Review = RenderResult & { warnings?: EmailWarning[] };

export interface SampleContext {
  list: ListDetails & Branded & Pick<List, "timeZone">;
  layoutId: string | null;
  links: SampleLinkName[];
  recipient?: Recipient;
}

/** List mail as a reader would get it. Its links are samples, whoever the reader is. */
export async function sampleRenderSettings(
  services: RenderServices,
  { list, layoutId, links, recipient = SAMPLE_RECIPIENT }: SampleContext,
): Promise<RenderSettings> {
  const { variables, footerLinks } = sampleLinks(services.config, links);
  const reader = { ...recipient, id: SAMPLE_RECIPIENT.id, addressKey: undefined };
  return {
    ...(await brandOf(services, list, layoutId)),
    listFooter: true,
    footerLinks,
    timeZone: recipient.timeZone ?? list.timeZone,
    variables: { ...variables, ...listMailVariables(services.config, list, reader) },
  };
}

/** Renders content, and looks for what its author probably did not mean. */
export async function reviewEmail(
  { db, config }: RenderServices,
  workspaceId: string,
  content: EmailContent,
  settings: RenderSettings,
): Promise<Review> {
  const known = { ...settings.variables };
  if ("fields" in known) {
    const fields = await db.field.findMany({ where: { workspaceId } });
    known.fields = Object.fromEntries(fields.map(({ key }) => [key, null]));
  }
  return tryRender(content, { ...settings, review: { known, publicUrl: config.publicUrl } });
}
