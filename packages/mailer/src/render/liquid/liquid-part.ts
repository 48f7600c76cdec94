import { LiquidError, toValueSync, type Liquid, type Template } from "liquidjs";
import { lineAt, TemplateError } from "../email-content.ts";
import { linksWritten } from "./liquid-engines.ts";
import { limitedContext, LimitedOutput } from "./render-limits.ts";

/** A parsed subject, HTML body or text body. */
export interface LiquidPart {
  engine: Liquid;
  templates: Template[];
  /** The author's line for an offset in what was parsed. */
  lineOf: (offset: number) => number | null;
  /** The length of the shared HTML that was extracted. It counts towards the output limit. */
  sharedLength?: number;
}

const EXPLANATIONS: [RegExp, string][] = [
  [
    /^tag "(include|render|layout|block)" not found$/,
    "{% $1 %} is not available: an email cannot read files.",
  ],
  [/^tag "(end\w+|else|elsif|when)" not found$/, "{% $1 %} has no matching opening tag."],
  [/^tag "(.*)" not found$/, 'There is no Liquid tag called "$1".'],
  [/^tag (\{%-?\s*(\w+).*%\}) not closed$/s, "$1 is never closed. Add {% end$2 %}."],
  [/^tag (.*) not closed$/s, "The tag $1 is never closed. End it with %}."],
  [/^output (.*) not closed$/s, "The tag $1 is never closed. Check its quotes and its }}."],
  [/^raw .* not closed$/s, "{% raw %} is never closed. Add {% endraw %}."],
  [/^undefined filter: raw$/, 'There is no "raw" filter: values are always written as text.'],
  [/^undefined filter: (.*)$/, 'There is no filter called "$1".'],
  [/^template render limit exceeded$/, "This takes too long to render. Shorten its loops."],
  [
    /^memory alloc limit exceeded$/,
    "This needs too much memory. Use a smaller range or less text.",
  ],
  [/^output limit exceeded$/, "The finished email is longer than 1,000,000 characters."],
  [/^Maximum call stack size exceeded$/, "This is nested too deeply."],
  [/^(.*?)\.?$/s, "Liquid cannot use this: $1."],
];

export function parsePart(
  engine: Liquid,
  source: string,
  lineOf: LiquidPart["lineOf"] = (offset) => lineAt(source, offset),
): LiquidPart {
  try {
    return { engine, templates: engine.parse(source), lineOf };
  } catch (error) {
    throw toTemplateError(error, lineOf);
  }
}

export function renderPart(
  { engine, templates, lineOf, sharedLength }: LiquidPart,
  variables: object,
  timeZone?: string,
): { output: string; links: unknown[] } {
  const context = limitedContext(engine, variables, timeZone);
  const output = new LimitedOutput(sharedLength);
  try {
    toValueSync(engine.renderer.renderTemplates(templates, context, output));
  } catch (error) {
    throw toTemplateError(error, lineOf);
  }
  return { output: output.buffer, links: linksWritten(context) };
}

function toTemplateError(error: unknown, lineOf: LiquidPart["lineOf"]): TemplateError {
  const original = error instanceof Error ? error.message : String(error);
  const cause = original.replace(/(, line:\d+, col:\d+)+$/, "");
  const [pattern, wording] = EXPLANATIONS.find(([known]) => known.test(cause)) ?? [cause, cause];
  const line = LiquidError.is(error) ? lineOf(error.token.begin) : null;
  return new TemplateError(cause.replace(pattern, wording), line);
}
