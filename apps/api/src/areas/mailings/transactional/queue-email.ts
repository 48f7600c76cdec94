import { createHash } from "node:crypto";
import type { Email } from "@dripline/db";
import { addSeconds } from "../../../platform/clock.ts";
import { advisoryLock, type Work } from "../../../platform/database/work.ts";
import { unmailable } from "../../audience/index.ts";
import { queueMessages, type NewMessage } from "../../delivery/index.ts";
import { attachedBytes, DEFAULT_HOLD_SECONDS, type EmailInput } from "./email-input.ts";

const MAX_DIGEST_ITEMS = 100;
/** A larger email has a batch to itself, since 500 of them would not fit in a worker. */
const MAX_BYTES_IN_SHARED_BATCH = 100_000;

/** Each address in `to` gets a message of its own. The cc and bcc copies go with the first that can be mailed. */
export async function queueEmail(work: Work, email: Email, input: EmailInput): Promise<void> {
  const { tx, now } = work;
  const { id: emailId, workspaceId } = email;
  const { to, cc, bcc, digest } = input;
  const joined = digest
    ? await lockOpenDigests(work, workspaceId, digest.key, to)
    : new Map<string, string>();
  const suppressed = await unmailable(tx, workspaceId, to);
  const firstMailable =
    cc.length + bcc.length > 0 ? to.find((address) => !suppressed.has(address)) : undefined;
  const subscribers = await tx.subscriber.findMany({
    where: { workspaceId, email: { in: to } },
    select: { id: true, email: true },
  });

  const isLarge =
    attachedBytes(input) + (email.html?.length ?? 0) + email.text.length >
    MAX_BYTES_IN_SHARED_BATCH;
  const sendAt = input.sendAt && input.sendAt > now ? input.sendAt : now;
  const messages = to.map((toEmail, position): NewMessage => ({
    workspaceId,
    source: "TRANSACTIONAL",
    sourceId: emailId,
    queueId: isLarge ? emailId : queueIdFor(email),
    recipientKey: String(position),
    subscriberId: subscribers.find((subscriber) => subscriber.email === toEmail)?.id,
    toEmail,
    subject: email.subject,
    payload: toEmail === firstMailable ? { cc, bcc } : undefined,
    stream: "TRANSACTIONAL",
    priority: input.priority ?? "NORMAL",
    dueAt: digest ? addSeconds(now, digest.holdSeconds ?? DEFAULT_HOLD_SECONDS) : sendAt,
  }));

  const queued = await queueMessages(
    work,
    messages.filter(({ toEmail }) => !joined.has(toEmail)),
  );
  await tx.emailRecipient.createMany({
    data: messages.flatMap(({ toEmail, recipientKey }, position) => {
      const messageId =
        joined.get(toEmail) ?? queued.find((row) => row.recipientKey === recipientKey)?.id;
      return messageId ? { workspaceId, emailId, position, messageId, digestKey: digest?.key } : [];
    }),
  });
}

/**
 * A digest is one queued message that further emails join. Joining locks the row, and a claim skips
 * locked rows, so an email either is in the digest when it is read, or starts the next one.
 */
async function lockOpenDigests(
  work: Work,
  workspaceId: string,
  key: string,
  addresses: string[],
): Promise<Map<string, string>> {
  for (const address of addresses.toSorted())
    await advisoryLock(work, `digest ${workspaceId} ${address} ${key}`);
  const open = await work.tx.$queryRaw<{ id: string; toEmail: string }[]>`
    SELECT m."id", m."toEmail" FROM "Message" m
    WHERE m."workspaceId" = ${workspaceId} AND m."toEmail" = ANY(${addresses}) AND m."status" = 'QUEUED' AND m."batchId" IS NULL
      AND (SELECT count(*) FROM "EmailRecipient" WHERE "messageId" = m."id" AND "digestKey" = ${key}) BETWEEN 1 AND ${MAX_DIGEST_ITEMS - 1}
    FOR UPDATE`;
  return new Map(open.map(({ toEmail, id }) => [toEmail, id]));
}

/** One queue per sender, so that an unconfirmed From holds only its own mail. */
function queueIdFor({ workspaceId, fromEmail }: Email): string {
  return createHash("sha256").update(`${workspaceId} ${fromEmail}`).digest("hex").slice(0, 32);
}
