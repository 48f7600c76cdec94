import type { Element, ParentNode } from "domhandler";
import { DomUtils, parseDocument } from "htmlparser2";
import { LRUCache } from "lru-cache";
import { checkPlacement } from "../compile/check-placement.ts";
import { isHidden } from "../compile/visible-content.ts";
import { TemplateError } from "../email-content.ts";
import {
  errorAt,
  maskLiquid,
  unbalancedTag,
  type MaskedBody,
  type MaskedTag,
} from "../liquid/mask-liquid.ts";
import { requireEveryTag } from "../liquid/unmask-liquid.ts";
import { mjmlToHtml } from "../mjml/mjml-document.ts";
import { THEME } from "./theme.ts";

/** A layout as masked HTML, cut at its slot. The content itself never passes through MJML. */
export interface CompiledLayout {
  masked: MaskedBody;
  top: string;
  bottom: string;
  /** The colours behind the content and behind the footer. */
  backgrounds: { content: string; page: string };
}

const SLOT = /^\{\{-?\s*content\s*-?\}\}$/;
const MISPLACED = "must stand in the text of an <mj-text> that readers can see.";

const cache = new LRUCache<string, Promise<CompiledLayout>>({ max: 50 });

/** `source` must already have parsed as Liquid. */
export function compileLayout(source: string): Promise<CompiledLayout> {
  const layout = cache.get(source) ?? compile(source.replace(/\r\n?/g, "\n"));
  cache.set(source, layout);
  return layout;
}

async function compile(source: string): Promise<CompiledLayout> {
  const masked = maskLiquid(source);
  // With its default fonts, MJML would make every reader's client call Google.
  const html = (await mjmlToHtml(masked, { fonts: {} })).replace(/\n\s+/g, "\n");
  const slot = slotOf(masked);
  checkPlacement(masked, html);
  requireEveryTag(masked, html);

  const ancestors = ancestorsOf(slot.marker, parseDocument(html));
  const [top = "", bottom = "", ...more] = html.split(slot.marker);
  if (ancestors.length === 0 || ancestors.some(isHidden) || more.length > 0) {
    throw errorAt(slot, MISPLACED);
  }
  const page = backgroundOf(
    ancestors.slice(0, ancestors.findIndex(({ name }) => name === "body") + 2),
  );
  return { masked, top, bottom, backgrounds: { content: backgroundOf(ancestors), page } };
}

function slotOf(masked: MaskedBody): MaskedTag {
  const [slot, second] = [...masked.tags.values()].filter((tag) => SLOT.test(tag.source));
  if (!slot) {
    const message = "Add <mj-text>{{ content }}</mj-text> where each email's text should go.";
    throw new TemplateError(message, null);
  }
  if (second) throw errorAt(second, "can stand only once in a layout.");
  if (unbalancedTag(masked, masked.text.slice(0, masked.text.indexOf(slot.marker)))) {
    throw errorAt(slot, "cannot stand inside a condition or a loop.");
  }
  const ancestors = ancestorsOf(
    slot.marker,
    parseDocument(masked.text, { recognizeSelfClosing: true }),
  );
  if (!ancestors.some(({ name }) => name === "mj-text")) throw errorAt(slot, MISPLACED);
  return slot;
}

/** The elements around a piece of text, outermost first. None if it is in a comment or a tag. */
function ancestorsOf(text: string, parent: ParentNode): Element[] {
  const holder = parent.children.find(
    (child): child is Element => "attribs" in child && DomUtils.textContent(child).includes(text),
  );
  return holder ? [holder, ...ancestorsOf(text, holder)] : [];
}

function backgroundOf(ancestors: Element[]): string {
  const colors = ancestors.flatMap(
    ({ attribs }) =>
      /background(?:-color)?:\s*#([0-9a-f]{6}|[0-9a-f]{3})\b/i.exec(attribs.style ?? "")?.[1] ?? [],
  );
  const hex = colors.at(-1);
  if (!hex) return THEME.card;
  return `#${hex.length === 3 ? hex.replace(/./g, "$&$&") : hex}`;
}
