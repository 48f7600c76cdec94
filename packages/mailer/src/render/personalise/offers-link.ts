import { isTag, isText, type ParentNode } from "domhandler";
import { DomUtils, parseDocument } from "htmlparser2";
import { isHidden } from "../compile/visible-content.ts";
import type { RenderedEmail } from "./render-email.ts";

/** Whether a reader can reach `url` from each part. It parses the HTML, so it is not for sending. */
export function offersLink({ html, text }: RenderedEmail, url: string): boolean {
  // Our pages ignore what follows a token, unless it makes a longer path.
  const isIn = (written: string): boolean =>
    written
      .split(url)
      .some(
        (after, index, pieces) =>
          index > 0 && !/[\w=/]$/.test(pieces[index - 1] ?? "") && !/^[^\s?#/]*\/\w/.test(after),
      );

  const isShownIn = (parent: ParentNode): boolean =>
    parent.children.some((node) => {
      if (isText(node)) return isIn(node.data);
      if (!isTag(node) || isHidden(node)) return false;
      const href = node.name === "a" ? node.attribs.href?.trim() : undefined;
      if (href === undefined) return isShownIn(node);
      const hasLabel =
        DomUtils.textContent(node).trim() !== "" ||
        DomUtils.existsOne(({ name }) => name === "img", node.children);
      return hasLabel && href.startsWith(url) && isIn(href);
    });

  return isIn(text) && (html === null || isShownIn(parseDocument(html)));
}
