import { addSeconds, DAY } from "../../../platform/clock.ts";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";

export interface RecentMail {
  sent: number;
  bounced: number;
  complained: number;
}

const SAMPLE = { days: 7, messages: 10_000 };

// Postmark allows 10% bounces, and Gmail 0.3% complaints. The minimum counts keep one or two
// unlucky emails from pausing a small list.
const LIMITS = [
  {
    figure: "bounced",
    rate: 0.08,
    minCount: 10,
    happened: "bounced because the address does not exist",
    advice: "Remove old or bought addresses and turn on double opt-in, then resume the list.",
  },
  {
    figure: "complained",
    rate: 0.003,
    minCount: 3,
    happened: "were marked as spam",
    advice:
      "Check that everyone on it asked for these emails and can tell who they are from, then resume the list.",
  },
] as const;

function diagnose(listName: string, mail: RecentMail): { reason: string; advice: string } | null {
  const passed = LIMITS.find(
    ({ figure, rate, minCount }) => mail[figure] >= minCount && mail[figure] > mail.sent * rate,
  );
  if (!passed) return null;
  const count = mail[passed.figure];
  const percent = (rate: number): string =>
    rate.toLocaleString("en", { style: "percent", maximumFractionDigits: 1 });
  return {
    reason:
      `“${listName}” is paused: ${count.toLocaleString("en")} of its last ${mail.sent.toLocaleString("en")} emails ` +
      `(${percent(count / mail.sent)}) ${passed.happened}. The safe limit is ${percent(passed.rate)}.`,
    advice: passed.advice,
  };
}

/** Confirmations are left out, or anyone could pause a list by signing up with made-up addresses. */
export async function pauseUnhealthyLists(work: Work, listIds: string[]): Promise<void> {
  const { tx, now } = work;
  for (const listId of listIds.toSorted()) {
    await tx.$executeRaw`SELECT FROM "List" WHERE "id" = ${listId} FOR NO KEY UPDATE`;
    const list = await tx.list.findUnique({ where: { id: listId } });
    if (!list) continue;
    const earliest = addSeconds(now, -SAMPLE.days * DAY);
    const since =
      list.sendingResumedAt && list.sendingResumedAt > earliest ? list.sendingResumedAt : earliest;
    const [mail] = await tx.$queryRaw<RecentMail[]>`
      SELECT count(*)::int AS "sent", count(*) FILTER (WHERE "bounce" = 'HARD')::int AS "bounced",
        count("complainedAt")::int AS "complained"
      FROM (
        (SELECT "bounce", "complainedAt", "sentAt" FROM "Message"
        WHERE "listId" = ${listId} AND "status" = 'SENT' AND "stream" = 'BROADCAST'
          AND "sentAt" >= ${since}
        ORDER BY "sentAt" DESC LIMIT ${SAMPLE.messages})
        UNION ALL
        -- Over SMTP, an address can bounce before its message counts as sent.
        SELECT "bounce", "complainedAt", "bouncedAt" FROM "Message"
        WHERE "workspaceId" = ${list.workspaceId} AND "bounce" = 'HARD' AND "status" = 'FAILED'
          AND "listId" = ${listId} AND "stream" = 'BROADCAST' AND "bouncedAt" >= ${since}
        ORDER BY "sentAt" DESC LIMIT ${SAMPLE.messages}) recent`;
    const problem = mail && diagnose(list.name, mail);
    if (!problem) continue;

    const { workspaceId } = list;
    const { count } = await tx.hold.createMany({
      data: { workspaceId, scope: "LIST", subject: listId, ...problem, createdAt: now },
      skipDuplicates: true,
    });
    if (count > 0)
      await recordEvents(work, "list.paused", [
        { workspaceId, listId, data: { reason: problem.reason } },
      ]);
  }
}
