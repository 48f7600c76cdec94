import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { compileHtmlBody } from "./compile-body.ts";
import type { CompiledEmail } from "./compiled-email.ts";
import { lineAt, TemplateFault, type EmailContent, type TemplateProblem } from "./email-content.ts";
import { plainEngine } from "./liquid-engines.ts";
import { parsePart, type LiquidPart } from "./liquid-part.ts";

export interface CompileOptions {
  /** Whether the permission reminder, postal address and unsubscribe link are always added. */
  listFooter: boolean;
}

export type CompileResult =
  { ok: true; template: CompiledEmail } | { ok: false; problems: TemplateProblem[] };

const MAX_LENGTH = { subject: 2000, body: 500_000 };
const MAX_PROBLEMS = 20;
const POSTMARK_PLACEHOLDER = /\{\{\s*pm\s*:\s*unsubscribe/i;

/** Sized by the characters of the source. */
const cache = new LRUCache<string, Promise<CompileResult>>({ max: 200, maxSize: 4_000_000 });

/** Checks and compiles an email. Recent content is remembered, so calling it per batch is cheap. */
export function compileEmail(
  content: EmailContent,
  options: CompileOptions,
): Promise<CompileResult> {
  const { subject, body, format } = content;
  const key = createHash("sha256")
    .update(JSON.stringify([subject, body, format, options.listFooter]))
    .digest("base64");
  let result = cache.get(key);
  if (!result) {
    result = compile({ subject, body: body.replace(/\r\n?/g, "\n"), format }, options);
    cache.set(key, result, { size: subject.length + body.length + 1 });
  }
  return result;
}

async function compile(content: EmailContent, options: CompileOptions): Promise<CompileResult> {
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
  const body = await attempt("body", async () => {
    const { part, variables } = readLiquid("body", content.body);
    if (content.format === "TEXT") return { variables, addresses: [], html: null, text: part };
    return { variables, ...(await compileHtmlBody(content.body, content.format)) };
  });
  if (!subject || !body) return { ok: false, problems };

  const variables = [...new Set([...subject.variables, ...body.variables])].sort();
  const { listFooter } = options;
  return { ok: true, template: { ...body, subject: subject.part, listFooter, variables } };
}

/** Parses the text just as the author wrote it, so that errors have the author's lines. */
function readLiquid(
  field: TemplateProblem["field"],
  source: string,
): { part: LiquidPart; variables: string[] } {
  if (source.length > MAX_LENGTH[field]) {
    const limit = MAX_LENGTH[field].toLocaleString("en-US");
    throw new TemplateFault(`The ${field} is longer than ${limit} characters.`, null);
  }
  const placeholder = source.search(POSTMARK_PLACEHOLDER);
  if (placeholder !== -1) {
    throw new TemplateFault(
      "Write {{ unsubscribe_url }} instead of Postmark's placeholder. It works with every provider.",
      lineAt(source, placeholder),
    );
  }
  const part = parsePart(plainEngine, source);
  return { part, variables: plainEngine.globalFullVariablesSync(part.templates) };
}

function problemsOf(field: TemplateProblem["field"], error: unknown): TemplateProblem[] {
  if (error instanceof TemplateFault) return [{ field, message: error.message, line: error.line }];
  if (error instanceof AggregateError) {
    return error.errors.slice(0, MAX_PROBLEMS).flatMap((fault) => problemsOf(field, fault));
  }
  // The stack ran out, in one of the parsers or in a walk over what it built.
  if (error instanceof RangeError)
    return [{ field, message: "This is nested too deeply.", line: null }];
  throw error;
}
