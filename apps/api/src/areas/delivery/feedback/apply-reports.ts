import type { Message, SuppressionReason } from "@dripline/db";
import { isId } from "../../../platform/database/ids.ts";
import type { Work } from "../../../platform/database/work.ts";
import { lift, suppress, unsubscribeEverywhere, type Address } from "../../audience/index.ts";
import type { MessageSources } from "../ledger/message-source.ts";
import { sent } from "../ledger/outcomes.ts";
import { recordOutcomes } from "../ledger/record-outcomes.ts";
import type { Report } from "../ledger/store-reports.ts";
import { pauseUnhealthyLists } from "./list-health.ts";
import { markMessages } from "./mark-messages.ts";
import { suppressRepeatedSoftBounces } from "./soft-bounces.ts";

type KnownMessage = Pick<Message, "id" | "workspaceId" | "toEmail" | "status">;

/** A report about an address of one workspace. */
export interface AddressedReport {
  report: Report;
  address: Address;
}

// Blocks, auto-replies and single soft bounces do not suppress an address.
const SUPPRESSING: Partial<Record<Report["kind"], SuppressionReason>> = {
  HARD_BOUNCE: "HARD_BOUNCE",
  COMPLAINT: "COMPLAINT",
  MANUAL_SUPPRESSION: "MANUAL",
};

/** Acts on a provider's reports. The result is the same for any order, and for repeats. */
export async function applyReports(
  work: Work,
  sources: MessageSources,
  reports: Report[],
): Promise<void> {
  if (reports.length === 0) return;
  const messageIds = reports.flatMap(({ messageId }) =>
    messageId && isId(messageId) ? messageId : [],
  );
  const rows = await work.tx.$queryRaw<KnownMessage[]>`
    SELECT "id", "workspaceId", "toEmail", "status" FROM "Message" WHERE "id" = ANY(${messageIds}::uuid[])`;
  const messages = new Map(rows.map((message) => [message.id, message]));
  const messageOf = ({ messageId, workspaceId }: Report): KnownMessage | undefined => {
    const message = messages.get(messageId ?? "");
    return !workspaceId || message?.workspaceId === workspaceId ? message : undefined;
  };
  const matched = reports.flatMap((report) => {
    const message = messageOf(report);
    return message ? { report, message } : [];
  });

  // Any report about a message shows that the provider accepted it, which settles an unknown
  // outcome.
  const accepted = matched
    .filter(({ report, message }) => message.status !== "SENT" && !report.neverAccepted)
    .map(({ report, message }) =>
      sent(message.id, report.providerId, earlier(report.occurredAt, work.now)),
    );
  await recordOutcomes(work, sources, null, accepted);
  const { softBounced, listIdsToCheck } = await markMessages(
    work,
    // A report about a cc or bcc address says nothing of the message's own recipient.
    matched
      .filter(({ report, message }) => !isAboutCopy(report, message))
      .map(({ report }) => report),
  );

  const addressed = [
    // An erased reader's messages have no address left.
    ...matched
      .filter(({ message }) => message.toEmail)
      .map(({ report, message }) => ({
        report,
        address: { workspaceId: message.workspaceId, email: report.address ?? message.toEmail },
      })),
    ...(await findWorkspaces(
      work,
      reports.filter((report) => !messageOf(report)),
    )),
  ];
  await suppress(
    work,
    addressed.flatMap(({ report, address }) => {
      const reason = SUPPRESSING[report.kind];
      return reason
        ? { ...address, reason, detail: report.detail || null, createdAt: report.occurredAt }
        : [];
    }),
  );
  for (const { report, address } of addressed) {
    if (report.kind === "REACTIVATION")
      await lift(work, address, report.occurredAt, ["REFUSED", "HARD_BOUNCE", "COMPLAINT"]);
    if (report.kind === "UNSUBSCRIBE")
      await unsubscribeEverywhere(work, address, report.occurredAt, messageOf(report)?.id);
  }
  await suppressRepeatedSoftBounces(work, softBounced);
  await pauseUnhealthyLists(work, listIdsToCheck);
}

/**
 * A report that names no message is for the workspace whose saved transport sent it, or else for
 * each that uses the default transport and knows the address. If none does, it is the operator's.
 */
async function findWorkspaces({ tx }: Work, reports: Report[]): Promise<AddressedReport[]> {
  const emails = [
    ...new Set(reports.flatMap((report) => (report.kind !== "DELIVERY" && report.address) || [])),
  ];
  if (emails.length === 0) return [];
  const rows = await tx.$queryRaw<(Address & { isKnown: boolean })[]>`
    SELECT * FROM (
      SELECT w."id" AS "workspaceId", w."isOperator", "email",
        EXISTS (SELECT FROM "Subscriber" s WHERE s."workspaceId" = w."id" AND s."email" = reported."email")
          OR EXISTS (SELECT FROM "Message" m WHERE m."workspaceId" = w."id" AND m."toEmail" = reported."email") AS "isKnown"
      FROM "Workspace" w JOIN "SendingSettings" settings ON settings."workspaceId" = w."id",
        unnest(${emails}::text[]) AS reported ("email")
      WHERE settings."accountId" IS NULL) candidate
    WHERE "isKnown" OR "isOperator"`;

  return reports.flatMap((report) => {
    const { workspaceId, address, kind } = report;
    if (workspaceId) {
      return address && kind !== "DELIVERY"
        ? { report, address: { workspaceId, email: address } }
        : [];
    }
    const candidates = rows.filter(({ email }) => email === report.address);
    const knowing = candidates.filter(({ isKnown }) => isKnown);
    return (knowing.length > 0 ? knowing : candidates).map(({ workspaceId, email }) => ({
      report,
      address: { workspaceId, email },
    }));
  });
}

function isAboutCopy({ address }: Report, { toEmail }: KnownMessage): boolean {
  return Boolean(address && toEmail) && address !== toEmail;
}

const earlier = (a: Date, b: Date): Date => (a < b ? a : b);
