import { isTag, type Element, type ParentNode } from "domhandler";
import { DomUtils } from "htmlparser2";
import { tagsIn, type MaskedBody } from "../liquid/mask-liquid.ts";

const NEVER_SHOWN = /^(head|style|script|title|template|textarea|select|iframe|noscript)$/;
const HIDING_STYLE = /display\s*:\s*none|visibility\s*:\s*hidden/i;

export function isHidden({ name, attribs }: Element): boolean {
  return NEVER_SHOWN.test(name) || "hidden" in attribs || HIDING_STYLE.test(attribs.style ?? "");
}

/** The markers that are the whole target of a link which a reader can see and press. */
export function linkTargets(body: MaskedBody, parent: ParentNode): string[] {
  return parent.children.filter(isTag).flatMap((element) => {
    if (isHidden(element)) return [];
    if (element.name !== "a") return linkTargets(body, element);
    const tag = body.tags.get(element.attribs.href?.trim() ?? "");
    return tag?.source.startsWith("{{") && hasLabel(body, element, tag.source) ? [tag.marker] : [];
  });
}

/** A label that depends on Liquid may come out empty, unless it is the link's own URL. */
function hasLabel(body: MaskedBody, link: Element, target: string): boolean {
  const text = DomUtils.textContent(link);
  if (tagsIn(body, text).some(({ role }) => role !== "output")) return false;
  const label = text.replace(body.markerPattern, (marker) =>
    body.tags.get(marker)?.source === target ? "address" : "",
  );
  return (
    /[\p{L}\p{N}]/u.test(label) || DomUtils.existsOne(({ name }) => name === "img", link.children)
  );
}
