import type { Work } from "../../../platform/database/work.ts";
import type { MessageSources, PastMail } from "../ledger/message-source.ts";
import { queueMessages } from "../ledger/queue-messages.ts";

export const keyOf = ({
  sourceId,
  recipientKey,
}: Pick<PastMail, "sourceId" | "recipientKey">): string => `${sourceId} ${recipientKey}`;

/** Tells each source that this mail has been had. Gives what they know, under its present key. */
export async function takeAsHad<Mail extends PastMail>(
  work: Work,
  sources: MessageSources,
  mail: Mail[],
): Promise<Mail[]> {
  const known: Mail[] = [];
  for (const source of new Set(mail.map((each) => each.source))) {
    const own = mail.filter((each) => each.source === source);
    const keys = await sources[source].takeAsHad?.(work, own);
    for (const [index, each] of own.entries()) {
      const recipientKey = keys ? keys[index] : each.subscriberId;
      if (recipientKey) known.push({ ...each, recipientKey });
    }
  }
  return known;
}

/** Gives each a row, unless it has one, for the caller to finish. Gives the rows' ids by `keyOf`. */
export async function ensureRows(
  work: Work,
  mail: (PastMail & { id?: string })[],
): Promise<Map<string, string>> {
  const distinct = new Map(mail.map((each) => [keyOf(each), each]));
  // A row that was queued since the restore takes the id that the mail really went out with.
  await work.tx.$executeRaw`
    UPDATE "Message" m SET "id" = sent."id"
    FROM json_to_recordset(${JSON.stringify([...distinct.values()])}::json)
      AS sent ("id" uuid, "sourceId" uuid, "recipientKey" text)
    WHERE m."sourceId" = sent."sourceId" AND m."recipientKey" = sent."recipientKey"
      AND m."status" = 'QUEUED' AND sent."id" IS NOT NULL`;
  const rows = await queueMessages(
    work,
    [...distinct.values()].map((each) => ({
      ...each,
      stream: "BROADCAST",
      priority: each.source === "BROADCAST" ? "LOW" : "NORMAL",
      dueAt: each.at,
    })),
  );
  return new Map(rows.map((row) => [keyOf(row), row.id]));
}
