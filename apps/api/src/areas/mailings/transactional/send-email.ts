import { createHash } from "node:crypto";
import type { Email, Message, Prisma, Transaction } from "@dripline/db";
import type { RenderedEmail } from "@dripline/mailer";
import { advisoryLock, inTransaction, type Work } from "../../../platform/database/work.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { storableText } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { parseEmail, type EmailInput } from "./email-input.ts";
import { queueEmail } from "./queue-email.ts";
import { findTemplate, renderTemplate } from "./templates.ts";

/** Puts an email in the ledger, and gives its messages in the order of `to`. */
export async function sendEmail(
  services: Services,
  workspaceId: string,
  given: unknown,
): Promise<Message[]> {
  const { db } = services;
  const input = parseEmail(given);
  // Before rendering too, so that a repeat succeeds even if its template has changed since.
  const earlier = await findEarlier(db, workspaceId, input);
  if (earlier) return messagesOf(db, earlier);

  const template = input.template
    ? await findTemplate(db, workspaceId, input.template, "template")
    : null;
  const digestTemplate = input.digest?.template
    ? await findTemplate(db, workspaceId, input.digest.template, "digest.template")
    : null;
  const rendered = await renderTemplate(
    {
      subject: input.subject ?? template?.subject ?? "",
      body: template?.body ?? input.body ?? "",
      format: template?.format ?? input.format ?? "MARKDOWN",
    },
    input.variables ?? {},
  );

  return inTransaction(services, async (work) => {
    if (input.idempotencyKey)
      await advisoryLock(work, `email ${workspaceId} ${input.idempotencyKey}`);
    const raced = await findEarlier(work.tx, workspaceId, input);
    if (raced) return messagesOf(work.tx, raced);
    const email = await storeEmail(work, workspaceId, input, rendered, digestTemplate?.id);
    await queueEmail(work, email, input);
    return messagesOf(work.tx, email);
  });
}

async function findEarlier(
  db: Transaction,
  workspaceId: string,
  input: EmailInput,
): Promise<Pick<Email, "id"> | null> {
  const { idempotencyKey } = input;
  if (!idempotencyKey) return null;
  const earlier = await db.email.findFirst({
    where: { workspaceId, idempotencyKey },
    select: { id: true, inputHash: true },
  });
  if (earlier && earlier.inputHash !== hashOf(input)) {
    throw refusal(
      "ALREADY_EXISTS",
      "idempotencyKey",
      "This key was already used for a different email.",
    );
  }
  return earlier;
}

function storeEmail(
  { tx, now }: Work,
  workspaceId: string,
  input: EmailInput,
  { subject, html, text }: RenderedEmail,
  digestTemplateId: string | undefined,
): Promise<Email> {
  const attachments = (input.attachments ?? []).map((each) => ({
    ...each,
    workspaceId,
    content: Buffer.from(each.content, "base64"),
  }));
  return tx.email.create({
    data: {
      workspaceId,
      idempotencyKey: input.idempotencyKey,
      inputHash: hashOf(input),
      fromEmail: input.from,
      fromName: input.fromName,
      replyTo: input.replyTo,
      subject: storableText(subject),
      html: html && storableText(html),
      // Never blank, as for a mail that is one image: blank is what erasure leaves.
      text: storableText(text.trim() ? text : `${subject}\n`),
      variables: input.digest ? ((input.variables ?? {}) as Prisma.JsonObject) : undefined,
      digestTemplateId,
      createdAt: now,
      attachments: attachments.length > 0 ? { create: attachments } : undefined,
    },
  });
}

function messagesOf(db: Transaction, { id }: Pick<Email, "id">): Promise<Message[]> {
  return db.$queryRaw`
    SELECT m.* FROM "EmailRecipient" r JOIN "Message" m ON m."id" = r."messageId" WHERE r."emailId" = ${id} ORDER BY r."position"`;
}

/** The same for two calls that differ only in the order of their keys, or in null against left out. */
function hashOf(input: EmailInput): string {
  const canonical = JSON.stringify(input, (_key, value: unknown) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    const entries = Object.entries(value).filter(([, item]) => item !== null);
    return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  });
  return createHash("sha256").update(canonical).digest("base64");
}
