import mjml2html from "mjml";
import { TemplateFault } from "./email-content.ts";
import { faultAt, tagsIn, type MaskedBody } from "./mask-liquid.ts";
import { protectMjml } from "./mjml-source.ts";

/** Compiles an author's whole MJML document into HTML with the same markers. */
export async function mjmlToHtml(body: MaskedBody): Promise<string> {
  const { mjml, prelude } = protectMjml(body);
  const { html, errors } = await mjml2html(mjml, { validationLevel: "soft" }).catch(
    (error: unknown) => {
      const cause = error instanceof Error ? error.message : String(error);
      throw new TemplateFault(`MJML cannot compile this. ${withTags(body, cause)}`, null);
    },
  );

  // MJML cannot know that a marker will become a valid colour or size.
  const isAboutMarker = (message: string): boolean =>
    message.includes("has invalid value") && tagsIn(body, message).length > 0;
  const faults = errors
    .filter(({ message }) => !isAboutMarker(message))
    .map(({ line, tagName, message }) => {
      const wording = message.startsWith("mj-raw cannot be used inside")
        ? `Liquid and comments cannot stand between these components (${message})`
        : `<${tagName}>: ${message}`;
      return new TemplateFault(withTags(body, wording), body.lines[line - 1] ?? null);
    });
  if (faults.length > 0) throw new AggregateError(faults);

  if (html.split("NaN").length > mjml.split("NaN").length) {
    const sizes = errors.filter(({ message }) => /^Attribute \S*(width|padding)/.test(message));
    const [tag] = sizes.flatMap(({ message }) => tagsIn(body, message));
    if (tag) throw faultAt(tag, "cannot set this size, because MJML computes the layout from it.");
  }
  return prelude + html;
}

function withTags(body: MaskedBody, message: string): string {
  return message.replace(body.markerPattern, (marker) => body.tags.get(marker)?.source ?? marker);
}
