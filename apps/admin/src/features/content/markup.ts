import type { Format } from "./content";

export interface PlacedImage {
  src: string;
  alt: string;
  width: number | null;
}

/** Captured, so that splitting on it puts the tags at the odd indexes. */
export const LIQUID_TAG = /(\{\{.*?\}\}|\{%.*?%\})/gs;

export function escapeHtml(text: string): string {
  return text
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");
}

/**
 * Text as HTML. Its Liquid stays as typed, since Liquid would not understand `&lt;` or `&quot;`.
 */
export function escapeAroundLiquid(text: string): string {
  return text
    .split(LIQUID_TAG)
    .map((piece, index) =>
      index % 2 === 0 ? escapeHtml(piece).replaceAll("\u00a0", "&nbsp;") : undoAutocorrect(piece),
    )
    .join("");
}

/** Browsers put in no-break spaces, and phones curl quotes. */
function undoAutocorrect(tag: string): string {
  const spaced = tag.replaceAll("\u00a0", " ");
  return /["']/.test(spaced) ? spaced : spaced.replace(/[“”]/g, '"');
}

/** The attributes that have a value, each with a leading space. */
export function attributes(values: Record<string, unknown>): string {
  return Object.entries(values)
    .filter(([, value]) => typeof value === "string" || typeof value === "number")
    .map(([name, value]) => ` ${name}="${escapeAroundLiquid(String(value))}"`)
    .join("");
}

export function imageCode(format: Format, { src, alt, width }: PlacedImage): string {
  if (format === "MJML")
    return `<mj-image${attributes({ src, alt, width: width && `${width}px` })} />`;
  // Markdown has no way to give a width, and without one Outlook shows a photo at its full size.
  return `<img${attributes({ src, alt, width })}>`;
}
