import type { List } from "@dripline/db";
import { findWarnings, renderEmail, type EmailContent, type EmailWarning } from "@dripline/mailer";
import type { Config } from "../../../platform/config/config.ts";
import { brandOf, type Branded, type Reading } from "./brand.ts";
import { tryContent, type Trial, type TrialResult } from "./check-content.ts";
import { sampleLinks, type SampleLinkName } from "./samples.ts";
import {
  listMailVariables,
  SAMPLE_RECIPIENT,
  type ListDetails,
  type Recipient,
} from "./variables.ts";

export type Review = TrialResult & { warnings?: EmailWarning[] };

export interface Setting {
  list: ListDetails & Branded & Pick<List, "timeZone">;
  layoutId: string | null;
  links: SampleLinkName[];
  recipient?: Recipient;
}

/** List mail as a reader would get it. Its links are samples, whoever the reader is. */
export async function listMailTrial(
  reading: Reading,
  { list, layoutId, links, recipient = SAMPLE_RECIPIENT }: Setting,
): Promise<Trial> {
  const { variables, footerLinks } = sampleLinks(reading.config, links);
  const reader = { ...recipient, id: SAMPLE_RECIPIENT.id };
  return {
    ...(await brandOf(reading, list, layoutId)),
    listFooter: true,
    footerLinks,
    timeZone: recipient.timeZone ?? list.timeZone,
    variables: { ...variables, ...listMailVariables(reading.config, list, reader) },
  };
}

/** Renders content, and looks for what its author probably did not mean. */
export async function reviewEmail(
  { db, config }: Reading,
  workspaceId: string,
  content: EmailContent,
  trial: Trial,
): Promise<Review> {
  const result = await tryContent(content, trial);
  if (!result.ok) return result;

  const { template } = result;
  const known = { ...trial.variables };
  if ("fields" in known) {
    const fields = await db.field.findMany({ where: { workspaceId } });
    known.fields = Object.fromEntries(fields.map(({ key }) => [key, null]));
  }
  const tracking = {
    link: (url: string) => asLongAsTracked(config, url),
    pixelUrl: asLongAsTracked(config, ""),
  };
  const tracked = renderEmail(template, trial.variables, { ...trial, tracking });
  const { html } = tracked.ok ? tracked.email : result.email;
  return { ...result, warnings: findWarnings({ content, template, known, html }) };
}

/** A tracked link holds its target, some ids and a signature, in base64. */
function asLongAsTracked(config: Config, url: string): string {
  return `${config.publicUrl}/c/${"x".repeat(((Buffer.byteLength(url) + 32) * 4) / 3)}`;
}
