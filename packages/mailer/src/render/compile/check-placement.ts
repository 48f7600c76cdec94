import { Parser } from "htmlparser2";
import { TemplateError } from "../email-content.ts";
import { errorAt, unbalancedTag, tagsIn, type MaskedBody } from "../liquid/mask-liquid.ts";

/** Elements whose content a mail client does not read as markup. */
const RAW_TEXT = /^(style|script|title|textarea|iframe|xmp|noembed|noframes)$/;
/** Inside these, the same markup is read by other rules. */
const FOREIGN = /^(svg|math)$/;

/**
 * Makes sure that neither a branch nor a value can change where a tag, quote or comment ends.
 * That is what keeps escaped values harmless, and the footer visible, for every recipient.
 */
export function checkPlacement(body: MaskedBody, html: string): void {
  let attributeNames: string[] = [];
  let rawText: string | null = null;
  const foreignStarts: number[] = [];

  function requireBalanced(text: string, place: string): void {
    const tag = unbalancedTag(body, text);
    if (tag) throw errorAt(tag, `must open and close within the same ${place}.`);
  }

  function refuseValues(text: string, problem: string): void {
    const tag = tagsIn(body, text).find(({ role }) => role === "output");
    if (tag) throw errorAt(tag, problem);
  }

  const parser: Parser = new Parser(
    {
      onopentagname(name) {
        const [tag] = tagsIn(body, name);
        if (tag) throw errorAt(tag, "cannot name an HTML tag. To show a < before it, write &lt;.");
        if (name === "plaintext") {
          throw new TemplateError("<plaintext> is not available: it can never be closed.", null);
        }
        attributeNames = [];
        if (RAW_TEXT.test(name)) rawText = "";
        if (FOREIGN.test(name)) foreignStarts.push(parser.startIndex);
      },
      onattribute(name, value, quote) {
        attributeNames.push(name);
        if (!quote) refuseValues(value, "needs quotes round the attribute's value.");
        requireBalanced(value, "attribute value");
      },
      onopentag() {
        const names = attributeNames.join(" ");
        refuseValues(names, "can stand in an attribute's value, but not between attributes.");
        requireBalanced(names, "HTML tag");
        const [tag] = tagsIn(body, names);
        if (tag && new Set(attributeNames).size < attributeNames.length) {
          throw errorAt(tag, "cannot repeat an attribute. Put the choice inside its value.");
        }
      },
      ontext(text) {
        if (rawText !== null) rawText += text;
      },
      onclosetag(name) {
        if (rawText !== null) requireBalanced(rawText, `<${name}>`);
        rawText = null;
        if (FOREIGN.test(name))
          requireBalanced(html.slice(foreignStarts.pop(), parser.endIndex + 1), `<${name}>`);
      },
      oncomment(comment) {
        if (comment.startsWith("[CDATA[") && comment.includes(">")) {
          throw new TemplateError(
            "Mail clients disagree on where <![CDATA[ ends. Remove it.",
            null,
          );
        }
        requireBalanced(comment, "HTML comment");
      },
    },
    { decodeEntities: false },
  );
  parser.end(html);
}
