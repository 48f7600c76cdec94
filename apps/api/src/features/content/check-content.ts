import {
  compileEmail,
  renderEmail,
  type CompiledEmail,
  type EmailContent,
  type RenderedEmail,
  type TemplateProblem,
} from "@dripline/mailer";
import { z } from "zod";
import { InputError } from "../../platform/input-error.ts";
import { line } from "../../platform/parse-input.ts";
import type { Variables } from "./variables.ts";

export const contentShape = {
  subject: line(500),
  body: z.string().max(500_000),
  format: z.enum(["MARKDOWN", "HTML", "TEXT", "MJML"]),
};

export interface Trial {
  listFooter: boolean;
  variables: Variables;
  timeZone?: string;
}

export type TrialResult =
  | { ok: true; template: CompiledEmail; email: RenderedEmail }
  | { ok: false; problems: TemplateProblem[] };

/** Compiles and renders with the code that sends, so that what passes here can be sent. */
export async function tryContent(content: EmailContent, trial: Trial): Promise<TrialResult> {
  const { subject, body, format } = content;
  const compiled = await compileEmail({ subject, body, format }, { listFooter: trial.listFooter });
  if (!compiled.ok) return compiled;
  const rendered = renderEmail(compiled.template, trial.variables, { timeZone: trial.timeZone });
  return rendered.ok
    ? { ok: true, template: compiled.template, email: rendered.email }
    : { ok: false, problems: [rendered.problem] };
}

/** Refuses a template that could not be sent. `fields` names the inputs that it came from. */
export async function checkContent(
  content: EmailContent,
  trial: Trial,
  fields = { subject: "subject", body: "body" },
): Promise<CompiledEmail> {
  const result = await tryContent(content, trial);
  if (result.ok) return result.template;
  throw new InputError(
    result.problems.map((problem) => ({
      code: "INVALID",
      field: fields[problem.field],
      message: describeProblem(problem),
    })),
  );
}

export function describeProblem({ field, line, message }: TemplateProblem): string {
  return field === "body" && line !== null ? `Line ${line}: ${message}` : message;
}
