import type { EmailTemplate, Prisma, Transaction } from "@dripline/db";
import type { EmailContent, RenderedEmail } from "@dripline/mailer";
import { z } from "zod";
import { scoped } from "../../../platform/database/ids.ts";
import { advisoryLock, type Work } from "../../../platform/database/work.ts";
import { recordEvent } from "../../../platform/events/record-events.ts";
import { found, InputError, refusal } from "../../../platform/input/input-error.ts";
import { line, parseInput } from "../../../platform/input/parse-input.ts";
import {
  contentShape,
  describeProblem,
  tryRender,
  type RenderResult,
} from "../../content/index.ts";
import { variablesShape } from "./email-input.ts";

const templateShape = z.object({
  key: z
    .string()
    .trim()
    .regex(
      /^[a-z0-9][a-z0-9_.-]{0,99}$/,
      "Use small letters, digits and . _ -, such as order-receipt.",
    ),
  name: line(100),
  subject: contentShape.subject,
  body: contentShape.body.refine((body) => body.trim() !== "", "Write the email first."),
  format: contentShape.format.default("MARKDOWN"),
  sampleVariables: variablesShape
    .nullish()
    .transform((variables) => (variables ?? {}) as Prisma.JsonObject),
});

export function tryRenderTemplate(
  { subject, body, format }: EmailContent,
  variables: Record<string, unknown>,
): Promise<RenderResult> {
  return tryRender({ subject, body, format }, { listFooter: false, variables });
}

export async function renderTemplate(
  content: EmailContent,
  variables: Record<string, unknown>,
): Promise<RenderedEmail> {
  const result = await tryRenderTemplate(content, variables);
  if (!result.ok) {
    throw new InputError(
      result.problems.map((problem) => ({
        code: "INVALID",
        field: problem.field,
        message: describeProblem(problem),
      })),
    );
  }
  return result.email;
}

export async function findTemplate(
  db: Transaction,
  workspaceId: string,
  key: string,
  field: string,
): Promise<EmailTemplate> {
  return found(
    await db.emailTemplate.findFirst({ where: { workspaceId, key } }),
    "template",
    field,
  );
}

/** Creates a template, or with an id changes one. */
export async function saveTemplate(
  work: Work,
  workspaceId: string,
  { id, input }: { id?: string; input: object },
): Promise<EmailTemplate> {
  const { tx, now } = work;
  await advisoryLock(work, `templates ${workspaceId}`);
  const before =
    id === undefined
      ? null
      : found(await tx.emailTemplate.findFirst({ where: scoped(workspaceId, id) }), "template");
  const given = Object.entries(input).filter(([, value]) => value !== undefined);
  const data = {
    ...parseInput(templateShape, { ...before, ...Object.fromEntries(given) }),
    workspaceId,
    updatedAt: now,
  };
  await renderTemplate(data, data.sampleVariables);

  if (
    await tx.emailTemplate.findFirst({
      where: { workspaceId, key: data.key, id: { not: before?.id } },
    })
  ) {
    throw refusal("ALREADY_EXISTS", "key", "Another template has this key.");
  }
  const template = await (before
    ? tx.emailTemplate.update({ where: { id: before.id }, data })
    : tx.emailTemplate.create({ data }));
  await recordEvent(work, before ? "template.updated" : "template.created", {
    workspaceId,
    data: { id: template.id, key: template.key },
  });
  return template;
}

export async function deleteTemplate(work: Work, workspaceId: string, id: string): Promise<string> {
  const template = found(
    await work.tx.emailTemplate.findFirst({ where: scoped(workspaceId, id) }),
    "template",
  );
  await work.tx.emailTemplate.deleteMany({ where: { id: template.id } });
  await recordEvent(work, "template.deleted", {
    workspaceId,
    data: { id: template.id, key: template.key },
  });
  return template.id;
}
