import { CaptureTag, filters, Liquid, toValue, type Context } from "liquidjs";
import { escapeHtml } from "../escape-html.ts";
import { LimitedOutput } from "./render-limits.ts";

/** Liquid's standard filters. Some of the library's extras can build values that no limit sees. */
const FILTERS = new Set(
  `abs append at_least at_most base64_decode base64_encode capitalize ceil compact concat date
   default divided_by downcase first floor join last lstrip map minus modulo plus prepend remove
   remove_first remove_last replace replace_first replace_last reverse round rstrip size slice sort
   sort_natural split strip strip_html strip_newlines sum times truncate truncatewords uniq upcase
   url_decode url_encode where`.split(/\s+/),
);

/** `tablerow` writes HTML, which would land in the text part too. The rest are for files. */
const REMOVED_TAGS = ["include", "render", "layout", "block", "tablerow"];

/** Added at compile time to the target of each visible link. Authors cannot use it. */
export const LINK_FILTER = "link_target";
const LINKS = "links";
const CAPTURING = "capturing";

interface FilterScope {
  context: Context;
}

/** Captures plain text, so that a value is escaped once, when the captured text is written. */
class CaptureText extends CaptureTag {
  override *render(context: Context): Generator<unknown, void, string> {
    const wasCapturing = isCapturing(context);
    context.setRegister(CAPTURING, true);
    const output = new LimitedOutput();
    yield this.liquid.renderer.renderTemplates(this.templates, context, output);
    context.setRegister(CAPTURING, wasCapturing);
    context.memoryLimit.use(output.buffer.length);
    Object.assign(context.bottom(), { [this.variable]: output.buffer });
  }
}

/** For subjects, text parts, and checking what an author wrote. */
export const plainEngine: Liquid = createEngine(textOf);

/** Escapes every value. No filter turns that off. */
export const htmlEngine: Liquid = createEngine(function (this: FilterScope, value: unknown) {
  return isCapturing(this.context) ? textOf(value) : escapeHtml(textOf(value));
});
htmlEngine.registerFilter("newline_to_br", {
  raw: true,
  handler(value: unknown) {
    if (isCapturing(this.context)) return textOf(value);
    const html = escapeHtml(textOf(value)).replace(/\r?\n/g, "<br>\n");
    this.context.memoryLimit.use(html.length);
    return html;
  },
});
htmlEngine.registerFilter(LINK_FILTER, function (value: unknown) {
  linksWritten(this.context).push(value);
  return value;
});

/** The targets of the links that this render has written. */
export function linksWritten(context: Context): unknown[] {
  return context.getRegister<unknown[]>(LINKS, []);
}

/** How a value reads in an email. A missing value, or one with no text form, is empty. */
export function textOf(input: unknown): string {
  const value: unknown = toValue(input);
  if (typeof value === "string") return value;
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  if (Array.isArray(value)) return value.map(textOf).join(", ");
  return value instanceof Date ? value.toISOString() : "";
}

function createEngine(outputEscape: (value: unknown) => string): Liquid {
  const engine = new Liquid({
    // An empty set of partials stands in for the file system.
    templates: {},
    strictFilters: true,
    outputEscape,
    locale: "en-US",
    timezoneOffset: 0,
    dateFormat: "%B %-d, %Y",
  });
  for (const name of Object.keys(engine.filters)) {
    if (!FILTERS.has(name)) engine.unregisterFilter(name);
  }
  for (const name of REMOVED_TAGS) Reflect.deleteProperty(engine.tags, name);
  engine.registerTag("capture", CaptureText);

  // Escaping follows the part being written, so these must not add to it.
  for (const name of ["escape", "escape_once", "newline_to_br"])
    engine.registerFilter(name, textOf);

  const date = filters.date;
  if (typeof date === "function") {
    engine.registerFilter("date", function (value: unknown, format?: string, zone?: string) {
      // A day without a time, such as a birthday, is the same day in every zone.
      const isDay = typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value);
      return date.call(this, value, format, isDay ? "UTC" : zone) as unknown;
    });
  }
  return engine;
}

function isCapturing(context: Context): boolean {
  return context.getRegister(CAPTURING, false);
}
