import {
  Prisma,
  type Database,
  type MembershipStatus,
  type Subscriber,
  type Suppression,
} from "@dripline/db";
import { scoped } from "../../../platform/database/ids.ts";
import { found } from "../../../platform/input/input-error.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { activeSuppressions, audienceCondition, selectionShape } from "../../audience/index.ts";
import { csvLines } from "./csv-lines.ts";
import { fieldHeader } from "./field-headers.ts";

const PAGE = 1000;

const HEADERS = [
  ...["email", "name", "status", "list_status", "time_zone", "subscribed_at", "tags"],
  ...["consent_at", "consent_source", "consent_ip"],
  ...["suppression_reason", "suppression_detail", "suppressed_at"],
];

interface ExportedMembership {
  list: string;
  status: MembershipStatus;
  at: string | null;
  source: string | null;
  ip: string | null;
}

interface ExportedRow extends Subscriber {
  tags: string[];
  standings: ExportedMembership[] | null;
}

/** Checks the selection at once, and gives its CSV a page at a time. No connection is held between pages. */
export async function exportSubscribers(
  { db, clock }: Services,
  workspaceId: string,
  input: unknown,
): Promise<AsyncGenerator<string>> {
  // A misspelt filter must not export everyone.
  const selection = parseInput(selectionShape.strict(), input);
  const list =
    typeof selection.listId === "string"
      ? found(
          await db.list.findFirst({ where: scoped(workspaceId, selection.listId) }),
          "list",
          "listId",
        )
      : null;
  const condition = await audienceCondition(db, workspaceId, selection, clock.now());
  const fields = await db.field.findMany({ where: { workspaceId }, orderBy: { id: "asc" } });

  async function* lines(): AsyncGenerator<string> {
    yield csvLines([[...HEADERS, ...(list ? [] : ["lists"]), ...fields.map(fieldHeader)]]);
    for (let after = 0n; ;) {
      const page = await loadPage(db, condition, list?.id, after);
      const last = page.at(-1);
      if (!last) return;
      // Breaks the download off if something that the selection names has been deleted meanwhile.
      await audienceCondition(db, workspaceId, selection, clock.now());
      after = last.serial;
      const suppressions = await activeSuppressions(
        db,
        workspaceId,
        page.map(({ email }) => email),
      );
      yield csvLines(
        page.map((row) => {
          const values = new Map(
            Object.entries(row.fields as Record<string, string | number | boolean>),
          );
          const lists = (row.standings ?? []).map((each) => `${each.list}: ${each.status}`);
          return [
            ...cellsOf(row, suppressions.get(row.email)),
            ...(list ? [] : [lists.join("; ")]),
            ...fields.map(({ key }) => String(values.get(key) ?? "")),
          ];
        }),
      );
    }
  }
  return lines();
}

function loadPage(
  db: Database,
  condition: Prisma.Sql,
  listId: string | undefined,
  after: bigint,
): Promise<ExportedRow[]> {
  return db.$queryRaw`
    SELECT page.*,
      ARRAY(SELECT t."name" FROM "SubscriberTag" st JOIN "Tag" t ON t."id" = st."tagId"
        WHERE st."subscriberId" = page."id" ORDER BY t."key") AS "tags",
      (SELECT json_agg(json_build_object('list', l."name", 'status', m."status", 'at', c."occurredAt", 'ip', c."ip",
          'source', coalesce(CASE WHEN c."source" = 'IMPORT' THEN c."submitted"->>'source' END, c."source"::text)) ORDER BY m."id")
        FROM (SELECT * FROM "Membership" WHERE "subscriberId" = page."id" OFFSET 0) m
        JOIN "List" l ON l."id" = m."listId"
        -- The record behind the status. A later request that was never confirmed changed nothing.
        LEFT JOIN LATERAL (
          SELECT * FROM "Consent" WHERE "membershipId" = m."id" AND m."status"::text = CASE "action"
            WHEN 'REQUESTED' THEN 'PENDING' WHEN 'UNSUBSCRIBED' THEN 'UNSUBSCRIBED' ELSE 'ACTIVE' END
          ORDER BY "occurredAt" DESC, "id" DESC LIMIT 1) c ON true
        ${listId ? Prisma.sql`WHERE m."listId" = ${listId}` : Prisma.empty}) AS "standings"
    FROM (SELECT s.* FROM "Subscriber" s WHERE ${condition} AND s."serial" > ${after} ORDER BY s."serial" LIMIT ${PAGE}) page
    ORDER BY page."serial"`;
}

function cellsOf(row: ExportedRow, suppression: Suppression | undefined): string[] {
  const [first, ...others] = row.standings ?? [];
  const membership = others.every(({ status }) => status === first?.status) ? first : undefined;
  // An import does not know these two words, and so asks what to do with such people.
  const listStatus = membership?.status ?? (first ? "MIXED" : "NO_LIST");
  const tags = row.tags.map((tag) => (/[",]/.test(tag) ? `"${tag.replaceAll('"', '""')}"` : tag));
  return [
    row.email,
    row.name,
    suppression ? suppressedStatus(suppression) : listStatus,
    listStatus,
    row.timeZone,
    row.createdAt.toISOString(),
    tags.join(","),
    membership?.at && new Date(membership.at).toISOString(),
    membership?.source,
    membership?.ip,
    suppression?.reason,
    suppression?.detail,
    suppression?.createdAt.toISOString(),
  ].map((cell) => cell ?? "");
}

/** A tool that reads only `status` must not take a suppressed address for a subscribed one. */
function suppressedStatus({ reason }: Suppression): string {
  if (reason === "MANUAL") return "SUPPRESSED";
  return reason === "COMPLAINT" ? "COMPLAINED" : "BOUNCED";
}
