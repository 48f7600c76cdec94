import type { List, Message, Transaction } from "@dripline/db";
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

function diagnose(
  listName: string,
  mail: RecentMail,
  which: "its last" | "a recent run of",
): { reason: string; advice: string } | null {
  const passed = LIMITS.find(
    ({ figure, rate, minCount }) => mail[figure] >= minCount && mail[figure] > mail.sent * rate,
  );
  if (!passed) return null;
  const count = mail[passed.figure];
  const percent = (rate: number): string =>
    rate.toLocaleString("en", { style: "percent", maximumFractionDigits: 1 });
  return {
    reason:
      `“${listName}” is paused: ${count.toLocaleString("en")} of ${which} ${mail.sent.toLocaleString("en")} emails ` +
      `(${percent(count / mail.sent)}) ${passed.happened}. The safe limit is ${percent(passed.rate)}.`,
    advice: passed.advice,
  };
}

/** Judges the lists of messages that have just bounced for good, or been marked as spam. */
export async function pauseUnhealthyLists(
  work: Work,
  harmful: Pick<Message, "listId" | "sentAt">[],
): Promise<void> {
  const { tx, now } = work;
  for (const listId of [...new Set(harmful.flatMap((each) => each.listId ?? []))].sort()) {
    await tx.$executeRaw`SELECT FROM "List" WHERE "id" = ${listId} FOR NO KEY UPDATE`;
    const list = await tx.list.findUnique({ where: { id: listId } });
    if (!list) continue;
    const earliest = addSeconds(now, -SAMPLE.days * DAY);
    const since =
      list.sendingResumedAt && list.sendingResumedAt > earliest ? list.sendingResumedAt : earliest;
    const newest = await sample(tx, list, since, null);
    let problem = diagnose(list.name, newest, "its last");
    // During a large send, the newest mail has had no time to bounce. So the mail that feedback has
    // reached is judged too.
    const times = harmful.flatMap((each) => (each.listId === listId && each.sentAt) || []);
    const reached = times.sort((a, b) => a.getTime() - b.getTime())[Math.floor(times.length / 2)];
    if (!problem && reached && newest.sent === SAMPLE.messages) {
      const until = await endOfSample(tx, list, since, reached);
      problem = diagnose(list.name, await sample(tx, list, since, until), "a recent run of");
    }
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

/** Never so early that the sample is short, since a few unlucky emails would then decide. */
async function endOfSample(
  db: Transaction,
  list: List,
  since: Date,
  reached: Date,
): Promise<Date | null> {
  const [full] = await db.$queryRaw<{ until: Date }[]>`
    SELECT greatest("sentAt", ${reached}) AS "until" FROM "Message"
    WHERE "listId" = ${list.id} AND "status" = 'SENT' AND "stream" = 'BROADCAST' AND "sentAt" >= ${since}
    ORDER BY "sentAt" OFFSET ${SAMPLE.messages - 1} LIMIT 1`;
  return full?.until ?? null;
}

/** Confirmations are left out, or anyone could pause a list by signing up with made-up addresses. */
async function sample(
  db: Transaction,
  list: List,
  since: Date,
  until: Date | null,
): Promise<RecentMail> {
  const [mail] = await db.$queryRaw<[RecentMail]>`
    SELECT count(*)::int AS "sent", count(*) FILTER (WHERE "bounce" = 'HARD')::int AS "bounced",
      count("complainedAt")::int AS "complained"
    FROM (
      (SELECT "bounce", "complainedAt", "sentAt" FROM "Message"
      WHERE "listId" = ${list.id} AND "status" = 'SENT' AND "stream" = 'BROADCAST'
        AND "sentAt" BETWEEN ${since} AND coalesce(${until}::timestamptz, 'infinity')
      ORDER BY "sentAt" DESC LIMIT ${SAMPLE.messages})
      UNION ALL
      -- Over SMTP, an address can bounce before its message counts as sent.
      SELECT "bounce", "complainedAt", "bouncedAt" FROM "Message"
      WHERE "workspaceId" = ${list.workspaceId} AND "bounce" = 'HARD' AND "status" = 'FAILED'
        AND "listId" = ${list.id} AND "stream" = 'BROADCAST'
        AND "bouncedAt" BETWEEN ${since} AND coalesce(${until}::timestamptz, 'infinity')
      ORDER BY "sentAt" DESC LIMIT ${SAMPLE.messages}) recent`;
  return mail;
}
