import type { IncomingEmail } from "@dripline/db";
import { classifyMail, parseMail, type IncomingMail, type MailKind } from "@dripline/mailer";
import { addSeconds, MINUTE } from "../../../platform/clock.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import { storableText } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { lockSubscriber } from "../../audience/index.ts";
import { decideMail } from "./decide-mail.ts";
import type { Decision } from "./decision.ts";
import { workspaceFor } from "./find-workspace.ts";
import type { Addressees, MailHandler } from "./mail-handler.ts";

const MAX_ATTEMPTS = 5;
const MAX_RECIPIENTS = 100;
const MAX_TEXT_LENGTH = 50_000;

/** Processes the mail that has waited longest. False if there was none. */
export async function processNextMail(
  services: Services,
  handlers: MailHandler[],
): Promise<boolean> {
  const now = services.clock.now();
  // The attempt is counted first, so that even a mail which kills the worker is set aside in the end.
  const [row] = await services.db.$queryRaw<IncomingEmail[]>`
    UPDATE "IncomingEmail" SET "dueAt" = ${addSeconds(now, 5 * MINUTE)}, "attempts" = "attempts" + 1
    WHERE EXISTS (SELECT FROM "Workspace") AND "id" = (
      SELECT "id" FROM "IncomingEmail" WHERE "dueAt" <= ${now} ORDER BY "dueAt", "id" LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING *`;
  if (!row) return false;
  await processMail(services, handlers, row).catch((err: unknown) =>
    services.log.error({ err, incomingEmailId: row.id }, "Could not deal with an incoming email"),
  );
  return true;
}

async function processMail(
  services: Services,
  handlers: MailHandler[],
  row: IncomingEmail,
): Promise<void> {
  if (row.attempts > MAX_ATTEMPTS)
    return setAside(
      services,
      row,
      `Dealing with it failed ${MAX_ATTEMPTS} times. The log says why.`,
    );
  const raw = Buffer.from(row.raw ?? []);
  const parsed = await parseMail(raw);
  if (!parsed.ok) return setAside(services, row, row.damage ?? parsed.reason);
  const { mail } = parsed;
  if (row.damage) return setAside(services, row, row.damage, mail);

  const verdict = classifyMail(mail);
  const { kind } = verdict;
  const received = { ...row, raw, mail, kind, ...addresseesOf(row, mail) };
  await record(services, row, await decideMail(services, handlers, received, verdict), mail, kind);
}

function addresseesOf({ deliveredTo }: IncomingEmail, mail?: IncomingMail): Addressees {
  const delivered = deliveredTo ? [deliveredTo] : (mail?.deliveredTo ?? []);
  const named = [...(mail?.to ?? []), ...(mail?.cc ?? [])].map(({ address }) => address);
  return {
    envelope: delivered[0] ?? null,
    recipients: [...new Set([...delivered, ...named])].slice(0, MAX_RECIPIENTS),
  };
}

async function setAside(
  services: Services,
  row: IncomingEmail,
  outcome: string,
  mail?: IncomingMail,
): Promise<void> {
  const workspaceId = row.workspaceId ?? (await workspaceFor(services.db, addresseesOf(row, mail)));
  await record(services, row, { workspaceId, status: "REVIEW", outcome }, mail);
}

function record(
  services: Services,
  { id }: IncomingEmail,
  decision: Decision,
  mail?: IncomingMail,
  kind?: MailKind,
): Promise<void> {
  const { workspaceId, status, outcome, messageId, isErased } = decision;
  const content = isErased ? { raw: null } : mail && contentOf(mail, decision);
  return inTransaction(services, async (work) => {
    const subscriber = decision.subscriberId
      ? await lockSubscriber(work, decision.subscriberId)
      : null;
    const { count } = await work.tx.incomingEmail.updateMany({
      where: { id, status: "WAITING" },
      data: {
        ...content,
        workspaceId,
        status,
        outcome,
        kind,
        messageId,
        subscriberId: subscriber?.id,
        dueAt: null,
      },
    });
    const exact = count > 0 && (await decision.apply?.(work));
    if (exact) await work.tx.incomingEmail.update({ where: { id }, data: { outcome: exact } });
  });
}

function contentOf({ from, subject, text }: IncomingMail, { addresses }: Decision) {
  const cut = (words: string, max: number): string => storableText(words.slice(0, max));
  return {
    fromEmail: from && cut(from.address, 254),
    fromName: from?.name && cut(from.name, 200),
    subject: cut(subject, 500),
    text: cut(text.trim(), MAX_TEXT_LENGTH),
    addresses: addresses ?? (from ? [cut(from.address, 254)] : []),
  };
}
