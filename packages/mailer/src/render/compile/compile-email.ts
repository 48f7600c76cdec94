import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { CompiledEmail } from "../compiled-email.ts";
import {
  lineAt,
  TemplateError,
  type EmailContent,
  type TemplateProblem,
} from "../email-content.ts";
import { brandColor, brandVariables, type Brand } from "../layouts/brand.ts";
import { DEFAULT_LAYOUT } from "../layouts/built-in-layouts.ts";
import { compileLayout } from "../layouts/layout.ts";
import { plainEngine } from "../liquid/liquid-engines.ts";
import { parsePart, type LiquidPart } from "../liquid/liquid-part.ts";
import { compileHtmlBody } from "./compile-body.ts";
import { mendOwnLinks } from "./mend-own-links.ts";

export interface CompileOptions {
  /** Whether the permission reminder, postal address and unsubscribe link are always added. */
  listFooter: boolean;
  /** MJML with a `{{ content }}` slot, for Markdown and for HTML that is not a whole document. */
  layout?: string | undefined;
  /** Given for all of a list's mail, even if it is empty. Transactional mail has none. */
  brand?: Brand | undefined;
}

type CompileResult =
  { ok: true; template: CompiledEmail } | { ok: false; problems: TemplateProblem[] };

const MAX_LENGTH = { subject: 2000, preheader: 2000, body: 500_000, layout: 100_000 };
const MAX_PROBLEMS = 20;
const POSTMARK_PLACEHOLDER = /\{\{\s*pm\s*:\s*unsubscribe/i;

/** Sized by the characters of the source. */
const cache = new LRUCache<string, Promise<CompileResult>>({ max: 200, maxSize: 4_000_000 });

/** Checks and compiles an email. Recent content is cached, so calling it per batch is cheap. */
export function compileEmail(
  content: EmailContent,
  options: CompileOptions,
): Promise<CompileResult> {
  const { subject, preheader, body, format } = content;
  const { listFooter, layout, brand } = options;
  const key = createHash("sha256")
    .update(JSON.stringify([subject, preheader, body, format, listFooter, layout, brand]))
    .digest("base64");
  let result = cache.get(key);
  if (!result) {
    result = compileMended(
      { subject, preheader, body: body.replace(/\r\n?/g, "\n"), format },
      options,
    );
    cache.set(key, result, { size: subject.length + body.length + (layout?.length ?? 1) });
  }
  return result;
}

/** Mending must never stop an email that can be sent as it was written. */
async function compileMended(
  content: EmailContent,
  options: CompileOptions,
): Promise<CompileResult> {
  // In transactional mail, a variable such as `confirm_url` is the caller's and may hold anything.
  if (!options.listFooter && !options.brand) return compile(content, options);
  const body = mendOwnLinks(content.body, content.format);
  const layout = options.layout && mendOwnLinks(options.layout, "MJML");
  const result = await compile({ ...content, body }, { ...options, layout });
  const isAsWritten = body === content.body && layout === options.layout;
  return result.ok || isAsWritten ? result : compile(content, options);
}

async function compile(
  content: EmailContent,
  { listFooter, layout = DEFAULT_LAYOUT.mjml, brand = {} }: CompileOptions,
): Promise<CompileResult> {
  const problems: TemplateProblem[] = [];
  async function attempt<Result>(
    field: TemplateProblem["field"],
    step: () => Result | Promise<Result>,
  ): Promise<Result | null> {
    try {
      return await step();
    } catch (error) {
      problems.push(...problemsOf(field, error));
      return null;
    }
  }

  const subject = await attempt("subject", () => readLiquid("subject", content.subject));
  const preheader = await attempt("preheader", () =>
    readLiquid("preheader", content.preheader ?? ""),
  );
  const body = await attempt("body", async () => {
    const { part, variables } = readLiquid("body", content.body);
    if (content.format === "TEXT")
      return { variables, urls: [], warnings: [], html: null, text: part };
    const compiled = await attempt("layout", () => {
      readLiquid("layout", layout);
      return compileLayout(layout);
    });
    const color = brandColor(brand);
    return (
      compiled && { variables, ...(await compileHtmlBody(content, { layout: compiled, color })) }
    );
  });
  if (!subject || !preheader || !body) return { ok: false, problems };

  const template = {
    ...body,
    subject: subject.part,
    preheader: content.preheader ? preheader.part : null,
    brand: brandVariables(brand),
    listFooter,
    variables: [...new Set([subject, preheader, body].flatMap((part) => part.variables))].sort(),
  };
  return { ok: true, template };
}

/** Parses the text just as the author wrote it, so that errors have the author's lines. */
function readLiquid(
  field: TemplateProblem["field"],
  source: string,
): { part: LiquidPart; variables: string[] } {
  if (source.length > MAX_LENGTH[field]) {
    const limit = MAX_LENGTH[field].toLocaleString("en-US");
    throw new TemplateError(`The ${field} is longer than ${limit} characters.`, null);
  }
  const placeholder = source.search(POSTMARK_PLACEHOLDER);
  if (placeholder !== -1) {
    throw new TemplateError(
      "Write {{ unsubscribe_url }} instead of Postmark's placeholder. It works with every provider.",
      lineAt(source, placeholder),
    );
  }
  const part = parsePart(plainEngine, source);
  return { part, variables: plainEngine.globalFullVariablesSync(part.templates) };
}

function problemsOf(field: TemplateProblem["field"], error: unknown): TemplateProblem[] {
  if (error instanceof TemplateError) return [{ field, message: error.message, line: error.line }];
  if (error instanceof AggregateError) {
    return error.errors.slice(0, MAX_PROBLEMS).flatMap((inner) => problemsOf(field, inner));
  }
  // The stack ran out, in one of the parsers or in a walk over what it built.
  if (error instanceof RangeError)
    return [{ field, message: "This is nested too deeply.", line: null }];
  throw error;
}
