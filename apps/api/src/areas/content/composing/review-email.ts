import type { List } from "@dripline/db";
import { findWarnings, renderEmail, type EmailContent, type EmailWarning } from "@dripline/mailer";
import type { Config } from "../../../platform/config/config.ts";
import { brandOf, type Branded, type RenderServices } from "./brand.ts";
import { tryRender, type RenderResult, type RenderSettings } from "./check-content.ts";
import { sampleLinks, type SampleLinkName } from "./samples.ts";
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
  const result = await tryRender(content, settings);
  if (!result.ok) return result;

  const { template } = result;
  const known = { ...settings.variables };
  if ("fields" in known) {
    const fields = await db.field.findMany({ where: { workspaceId } });
    known.fields = Object.fromEntries(fields.map(({ key }) => [key, null]));
  }
  const tracking = {
    link: (url: string) => placeholderTrackedUrl(config, url),
    pixelUrl: placeholderTrackedUrl(config, ""),
  };
  const tracked = renderEmail(template, settings.variables, { ...settings, tracking });
  const { html } = tracked.ok ? tracked.email : result.email;
  return { ...result, warnings: findWarnings({ content, template, known, html }) };
}

/** As long as the real link, which holds its target, some ids and a signature, in base64. */
function placeholderTrackedUrl(config: Config, url: string): string {
  return `${config.publicUrl}/c/${"x".repeat(((Buffer.byteLength(url) + 32) * 4) / 3)}`;
}
