import {
  compileEmail,
  renderEmail,
  type CompiledEmail,
  type CompileOptions,
  type EmailContent,
  type FooterLink,
  type RenderedEmail,
  type TemplateProblem,
} from "@dripline/mailer";
import { z } from "zod";
import { InputError } from "../../../platform/input/input-error.ts";
import { line } from "../../../platform/input/parse-input.ts";
import type { Variables } from "./variables.ts";

export const contentShape = {
  subject: line(500),
  body: z.string().max(500_000),
  format: z.enum(["MARKDOWN", "HTML", "TEXT", "MJML"]),
};

export interface RenderSettings extends CompileOptions {
  variables: Variables;
  timeZone?: string;
  footerLinks?: FooterLink[];
}

export type RenderResult =
  | { ok: true; template: CompiledEmail; email: RenderedEmail }
  | { ok: false; problems: TemplateProblem[] };

/** Compiles and renders with the code that sends, so that what passes here can be sent. */
export async function tryRender(
  content: EmailContent,
  settings: RenderSettings,
): Promise<RenderResult> {
  const compiled = await compileEmail(content, settings);
  if (!compiled.ok) return compiled;
  const rendered = renderEmail(compiled.template, settings.variables, settings);
  return rendered.ok
    ? { ok: true, template: compiled.template, email: rendered.email }
    : { ok: false, problems: [rendered.problem] };
}

/** Refuses a template that could not be sent. `fields` names the inputs that it came from. */
export async function checkContent(
  content: EmailContent,
  settings: RenderSettings,
  fields: Partial<Record<TemplateProblem["field"], string>> = { layout: "layoutId" },
): Promise<{ template: CompiledEmail; email: RenderedEmail }> {
  const result = await tryRender(content, settings);
  if (result.ok) return result;
  throw new InputError(
    result.problems.map((problem) => ({
      code: "INVALID",
      field: fields[problem.field] ?? problem.field,
      message: describeProblem(problem),
    })),
  );
}

export function describeProblem({ field, line, message }: TemplateProblem): string {
  return field === "body" && line !== null ? `Line ${line}: ${message}` : message;
}
