import { Prisma, type Message } from "@dripline/db";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import type { PastMail, SendingServices } from "../ledger/message-source.ts";
import { messageEvent } from "../ledger/queue-messages.ts";
import { tellSources } from "../ledger/record-outcomes.ts";
import { ensureRows, takeAsHad } from "./past-mail.ts";

// Mail is unsure if it has fallen due since the backup, and no provider can say whether it went.

const REASON = "The database was restored from a backup, and this may have gone out before that.";
const CHUNK = 2000;

const openAndDue = (workspaceId: string, now: Date): Prisma.Sql => Prisma.sql`
  "Message" WHERE "workspaceId" = ${workspaceId} AND "status" IN ('QUEUED', 'SENDING') AND "dueAt" <= ${now}`;

async function* dueSinceBackup(
  services: SendingServices,
  workspaceId: string,
): AsyncIterable<PastMail[]> {
  for (const source of Object.values(services.sources)) {
    yield* source.dueSinceBackup?.(services, workspaceId) ?? [];
  }
}

export async function countUnsure(services: SendingServices, workspaceId: string): Promise<number> {
  const count = async (rows: Prisma.Sql): Promise<number> =>
    (await services.db.$queryRaw<[{ count: number }]>`SELECT count(*)::int FROM ${rows}`)[0].count;

  let total = await count(openAndDue(workspaceId, services.clock.now()));
  for await (const mail of dueSinceBackup(services, workspaceId)) {
    total += await count(Prisma.sql`
      json_to_recordset(${JSON.stringify(mail)}::json) AS due ("sourceId" uuid, "recipientKey" text)
      WHERE NOT EXISTS (SELECT FROM "Message" WHERE "sourceId" = due."sourceId" AND "recipientKey" = due."recipientKey")`);
  }
  return total;
}

/** Leaves it all as unknown, so that sequences carry on and an owner can still retry any of it. */
export async function skipUnsure(services: SendingServices, workspaceId: string): Promise<number> {
  const now = services.clock.now();
  let total = 0;
  for await (const mail of dueSinceBackup(services, workspaceId)) {
    total += await inTransaction(services, async (work) => {
      const ids = await ensureRows(work, await takeAsHad(work, services.sources, mail));
      return leaveUnknown(work, services, [...ids.values()]);
    });
  }
  // Finishing one message can queue the next, which is not from before the restore.
  const rest = await services.db.$queryRaw<{ id: string }[]>`
    SELECT "id" FROM ${openAndDue(workspaceId, now)}`;
  for (let start = 0; start < rest.length; start += CHUNK) {
    const ids = rest.slice(start, start + CHUNK).map(({ id }) => id);
    total += await inTransaction(services, (work) => leaveUnknown(work, services, ids));
  }
  return total;
}

async function leaveUnknown(
  work: Work,
  { sources }: SendingServices,
  ids: string[],
): Promise<number> {
  const left = await work.tx.$queryRaw<Message[]>`
    UPDATE "Message" SET "status" = 'UNKNOWN', "reason" = ${REASON}, "finishedAt" = "dueAt"
    WHERE "id" = ANY(${ids}::uuid[]) AND "status" IN ('QUEUED', 'SENDING') RETURNING *`;
  await recordEvents(
    work,
    "message.unknown",
    left.map((message) => messageEvent(message, { reason: REASON })),
  );
  await tellSources(work, sources, left);
  return left.length;
}
