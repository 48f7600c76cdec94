import type { Liquid } from "liquidjs";
import { lineAt } from "../email-content.ts";
import { LINK_FILTER } from "./liquid-engines.ts";
import { parsePart, type LiquidPart } from "./liquid-part.ts";
import { errorAt, type MaskedBody } from "./mask-liquid.ts";

/** Refuses a conversion that dropped a tag, since the email would not be the one written. */
export function requireEveryTag(body: MaskedBody, converted: string): void {
  const present = new Set(converted.match(body.markerPattern));
  const lost = [...body.tags.values()].find((tag) => !present.has(tag.marker));
  if (lost) throw errorAt(lost, "would be lost where it stands. Move it into the email's content.");
}

/** Puts the tags back and parses the result. Whatever else looks like Liquid stays text. */
export function unmaskLiquid(
  engine: Liquid,
  body: MaskedBody,
  converted: string,
  linkTargets: ReadonlySet<string> = new Set(),
): LiquidPart {
  const placed: { offset: number; line: number | null }[] = [];
  let source = "";
  let copied = 0;
  for (const { 0: marker, index } of converted.matchAll(body.markerPattern)) {
    const tag = body.tags.get(marker);
    if (!tag) continue;
    source += literal(converted.slice(copied, index));
    placed.push({ offset: source.length, line: tag.line });
    source += linkTargets.has(marker)
      ? tag.source.replace(/-?\}\}$/, ` | ${LINK_FILTER} $&`)
      : tag.source;
    copied = index + marker.length;
  }
  source += literal(converted.slice(copied));

  return parsePart(engine, source, (offset) => {
    const nearest = placed.findLast((entry) => entry.offset <= offset);
    if (!nearest?.line) return null;
    const before = source.slice(nearest.offset, offset);
    // Inside a tag that spans lines, the lines are still the author's own.
    return /[%}]\}/.test(before) ? nearest.line : nearest.line + lineAt(before, before.length) - 1;
  });
}

function literal(text: string): string {
  return text.replace(/\{(?=[{%]|$)/g, '{{ "{" }}');
}
