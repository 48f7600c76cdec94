import { Prisma, type BounceKind, type Message } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import type { Topic } from "../../../platform/events/topics.ts";
import type { Address } from "../../audience/index.ts";
import { messageEvent } from "../ledger/queue-messages.ts";
import type { Report } from "../ledger/store-reports.ts";

type Marked = Pick<
  Message,
  "id" | "workspaceId" | "listId" | "subscriberId" | "toEmail" | "bounce" | "sentAt"
> & { detail: string };

const BOUNCES: Partial<Record<Report["kind"], BounceKind>> = {
  HARD_BOUNCE: "HARD",
  SOFT_BOUNCE: "SOFT",
  BLOCK: "BLOCK",
};

/** Records deliveries, bounces and complaints on top of sent messages, each once. */
export async function markMessages(
  work: Work,
  reports: Report[],
): Promise<{ softBounced: Address[]; harmful: Marked[] }> {
  await mark(
    work,
    "message.delivered",
    reports.filter(({ kind }) => kind === "DELIVERY"),
    {
      set: Prisma.sql`"deliveredAt" = r."occurredAt"`,
      unless: Prisma.sql`m."deliveredAt" IS NOT NULL`,
    },
  );
  const complained = await mark(
    work,
    "message.complained",
    reports.filter(({ kind }) => kind === "COMPLAINT"),
    {
      set: Prisma.sql`"complainedAt" = r."occurredAt"`,
      unless: Prisma.sql`m."complainedAt" IS NOT NULL`,
    },
  );
  // A message can bounce more than once, as when a full inbox is then closed. The most severe wins.
  const bounced = await mark(
    work,
    "message.bounced",
    reports.filter(({ kind }) => BOUNCES[kind]),
    {
      set: Prisma.sql`"bounce" = r."bounce", "bouncedAt" = r."occurredAt"`,
      unless: Prisma.sql`m."bounce" >= r."bounce"`,
    },
  );

  const blocks = bounced.filter(({ bounce }) => bounce === "BLOCK").length;
  if (blocks > 0) work.services.log.warn({ blocks }, "Receiving servers are blocking mail");
  const harmful = [...complained, ...bounced.filter(({ bounce }) => bounce === "HARD")];
  return {
    softBounced: bounced
      .filter(({ bounce }) => bounce === "SOFT")
      .map(({ workspaceId, toEmail }) => ({ workspaceId, email: toEmail })),
    harmful,
  };
}

async function mark(
  work: Work,
  topic: Topic,
  reports: Report[],
  { set, unless }: { set: Prisma.Sql; unless: Prisma.Sql },
): Promise<Marked[]> {
  if (reports.length === 0) return [];
  const json = JSON.stringify(
    reports.map((report) => ({ ...report, bounce: BOUNCES[report.kind] })),
  );
  const marked = await work.tx.$queryRaw<Marked[]>`
    UPDATE "Message" m SET ${set}
    FROM (
      SELECT DISTINCT ON ("messageId") * FROM json_to_recordset(${json}::json)
        AS report ("messageId" uuid, "occurredAt" timestamptz, "bounce" "BounceKind", "detail" text)
      ORDER BY "messageId", "bounce" DESC, "occurredAt") r
    WHERE m."id" = r."messageId" AND (${unless}) IS NOT TRUE
    RETURNING m."id", m."workspaceId", m."listId", m."subscriberId", m."toEmail", m."sentAt", r."bounce", r."detail"`;
  await recordEvents(
    work,
    topic,
    marked.map((message) =>
      messageEvent(message, {
        bounce: message.bounce ?? undefined,
        reason: message.detail || undefined,
      }),
    ),
  );
  return marked;
}
