import { Parser } from "htmlparser2";
import { lineAt, TemplateError } from "../email-content.ts";
import { errorAt, unbalancedTag, tagsIn, type MaskedBody } from "../liquid/mask-liquid.ts";

interface OpenElement {
  name: string;
  offset: number;
  selfClosing: boolean;
}

/** Components whose content is HTML or text. The rest hold only other components. */
const CONTENT_COMPONENT =
  /^mj-(text|button|raw|table|style|title|preview|navbar-link|social-element|accordion-(title|text)|html-attribute)$/;
/** Left open, these would hide the rest of the email and its footer. */
const HIDES_THE_REST =
  /^(style|script|title|textarea|iframe|xmp|noembed|noframes|noscript|template|select|object|video|audio|canvas|svg|dialog|details)$/;

/**
 * MJML drops any text between components. Tags there go into `mj-raw`, and those outside the body
 * into a prelude that runs first. No line moves, so MJML's line numbers stay usable.
 */
export function protectMjml(body: MaskedBody): { mjml: string; prelude: string } {
  const { text } = body;
  const errorNear = (offset: number, message: string): TemplateError =>
    new TemplateError(message, body.lines[lineAt(text, offset) - 1] ?? null);
  const open: OpenElement[] = [];
  const closed = new Set<string>();
  let mjml = "";
  let prelude = "";
  let copied = 0;

  const parser: Parser = new Parser(
    {
      onopentag(name) {
        const offset = parser.startIndex;
        if (name === "mj-include") {
          throw errorNear(offset, "<mj-include> is not available: an email cannot read files.");
        }
        if (closed.has(name)) throw errorNear(offset, `A document has only one <${name}>.`);
        open.push({ name, offset, selfClosing: text[parser.endIndex - 1] === "/" });
      },
      onclosetag(name, isImplied) {
        const element = open.pop();
        if (name === "mjml" || name === "mj-body") closed.add(name);
        if (!element || !isImplied) return;
        if (HIDES_THE_REST.test(name) || (/^mj(ml$|-)/.test(name) && !element.selfClosing)) {
          throw errorNear(element.offset, `<${name}> is never closed. Add </${name}>.`);
        }
      },
      oncomment() {
        if (text.includes("-->", parser.startIndex)) return;
        throw errorNear(parser.startIndex, "This comment is never closed. End it with -->.");
      },
      ontext(between) {
        if (between.trim() === "" || open.some(({ name }) => CONTENT_COMPONENT.test(name))) return;
        const start = parser.startIndex;
        const stray = between.replace(body.markerPattern, (marker) => " ".repeat(marker.length));
        if (/\S/.test(stray)) {
          const place = open.length > 0 ? `directly in <${open.at(-1)?.name}>` : "outside <mjml>";
          const message = `Text cannot stand ${place}. Put it inside a component such as <mj-text>.`;
          throw errorNear(start + stray.search(/\S/), message);
        }

        mjml += text.slice(copied, start);
        copied = start + between.length;
        if (open.some(({ name }) => name === "mj-body")) {
          mjml += `<mj-raw>${between}</mj-raw>`;
          return;
        }
        const tags = tagsIn(body, between);
        const misplaced = unbalancedTag(body, between) ?? tags.find((tag) => tag.role === "output");
        if (misplaced) throw errorAt(misplaced, "works only inside <mj-body> or a component.");
        prelude += tags.map((tag) => tag.marker).join("");
        mjml += stray;
      },
    },
    { recognizeSelfClosing: true, recognizeCDATA: true, decodeEntities: false },
  );

  if (!/<mjml[\s>]/.test(text) || !/<mj-body[\s/>]/.test(text)) {
    throw new TemplateError("An MJML email needs <mjml> with an <mj-body> inside it.", 1);
  }
  parser.end(text);
  return { mjml: mjml + text.slice(copied), prelude };
}
