import { TemplateError } from "../email-content.ts";
import { errorAt, tagsIn, withTags, type MaskedBody } from "../liquid/mask-liquid.ts";
import { protectMjml } from "./mjml-source.ts";
import { runMjml } from "./run-mjml.ts";

type MjmlError = Awaited<ReturnType<typeof runMjml>>["errors"][number];
type MjmlOptions = Parameters<typeof runMjml>[1];

/** Compiles an author's whole MJML document into HTML with the same markers. */
export async function mjmlToHtml(body: MaskedBody, options: MjmlOptions = {}): Promise<string> {
  const { mjml, prelude } = protectMjml(body);
  const strict = await run(body, mjml, { ...options, validationLevel: "strict" });
  if (strict.errors.length === 0) return prelude + strict.html;

  // MJML cannot know that a marker will become a valid colour or size.
  const isAboutMarker = (message: string): boolean =>
    message.includes("has invalid value") && tagsIn(body, message).length > 0;
  const errors = strict.errors.filter(({ message }) => !isAboutMarker(message));
  if (errors.length > 0)
    throw new AggregateError(errors.map((error) => toTemplateError(body, error)));

  const { html } = await run(body, mjml, { ...options, validationLevel: "skip" });
  if (html.split("NaN").length > mjml.split("NaN").length) {
    const sizes = strict.errors.filter(({ message }) =>
      /^Attribute \S*(width|padding)/.test(message),
    );
    const [tag] = sizes.flatMap(({ message }) => tagsIn(body, message));
    if (tag) throw errorAt(tag, "cannot set this size, because MJML computes the layout from it.");
  }
  return prelude + html;
}

async function run(
  body: MaskedBody,
  mjml: string,
  options: MjmlOptions,
): Promise<{ html: string; errors: MjmlError[] }> {
  try {
    return await runMjml(mjml, options);
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    if ("errors" in error) return { html: "", errors: error.errors as MjmlError[] };
    throw new TemplateError(`MJML cannot compile this. ${withTags(body, error.message)}`, null);
  }
}

function toTemplateError(body: MaskedBody, { line, tagName, message }: MjmlError): TemplateError {
  const parent = /^mj-raw cannot be used inside ([\w-]+)/.exec(message)?.[1];
  const wording = parent
    ? `Liquid and comments cannot stand between the parts of <${parent}>.`
    : `<${tagName}>: ${message}`;
  return new TemplateError(withTags(body, wording), body.lines[line - 1] ?? null);
}
