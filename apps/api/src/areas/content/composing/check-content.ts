import type { EmailContent, TemplateProblem } from "@dripline/mailer";
import { z } from "zod";
import { InputError } from "../../../platform/input/input-error.ts";
import { line } from "../../../platform/input/parse-input.ts";
import type { Rendered, RenderSettings } from "./threads/render-thread.ts";
import { tryRender } from "./threads/try-render.ts";

export const contentShape = {
  subject: line(500),
  body: z.string().max(500_000),
  format: z.enum(["MARKDOWN", "HTML", "TEXT", "MJML"]),
};

/** Refuses a template that could not be sent. `fields` names the inputs that it came from. */
export async function checkContent(
  content: EmailContent,
  settings: RenderSettings,
  fields: Partial<Record<TemplateProblem["field"], string>> = { layout: "layoutId" },
): Promise<Rendered> {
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
