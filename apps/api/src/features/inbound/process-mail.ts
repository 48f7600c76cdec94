import type { IncomingEmail } from "@dripline/db";
import { classifyMail, parseMail } from "@dripline/mailer";
import { addSeconds, MINUTE } from "../../platform/clock.ts";
import type { Services } from "../../platform/services.ts";
import { inTransaction } from "../../platform/work.ts";
import type { Arrival, MailHandler } from "./mail-handler.ts";

/** Deals with the mail that has waited longest. False if there was none. */
export async function processNextMail(
  services: Services,
  handlers: MailHandler[],
): Promise<boolean> {
  const now = services.clock.now();
  const [row] = await services.db.$queryRaw<IncomingEmail[]>`
    UPDATE "IncomingEmail" SET "dueAt" = ${addSeconds(now, 5 * MINUTE)}, "attempts" = "attempts" + 1
    WHERE "id" = (
      SELECT "id" FROM "IncomingEmail" WHERE "dueAt" <= ${now} ORDER BY "dueAt", "id" LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING *`;
  if (!row) return false;
  const raw = Buffer.from(row.raw ?? []);
  const parsed = await parseMail(raw);
  const where = { id: row.id, status: "WAITING" } as const;
  if (parsed.ok) {
    const { mail } = parsed;
    const { kind } = classifyMail(mail);
    const named = [...mail.to, ...mail.cc].map(({ address }) => address);
    const recipients = [...new Set([row.deliveredTo ?? mail.deliveredTo, named].flat())];
    const arrival: Arrival = { ...row, raw, mail, kind, recipients };
    for (const handler of handlers) {
      const claim = await handler.claim(services, arrival);
      if (!claim) continue;
      await inTransaction(services, async (work) => {
        const data = { status: "DONE", dueAt: null, kind, workspaceId: claim.workspaceId } as const;
        if ((await work.tx.incomingEmail.updateMany({ where, data })).count === 0) return;
        const outcome = await claim.apply(work);
        await work.tx.incomingEmail.update({ where: { id: row.id }, data: { outcome } });
      });
      return true;
    }
  }
  await services.db.incomingEmail.updateMany({
    where,
    data: { status: "REVIEW", dueAt: null, outcome: parsed.ok ? "" : parsed.reason },
  });
  return true;
}
