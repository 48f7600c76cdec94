import { isId } from "../../../platform/database/ids.ts";
import type { Work } from "../../../platform/database/work.ts";
import { erasedAnywhere, type Address } from "../../audience/index.ts";
import type { Report } from "../ledger/store-reports.ts";

/** A report about an address of one workspace. */
export interface AddressedReport {
  report: Report;
  /** With the person whom its message went to, where that is known. */
  address: Address & { subscriberId?: string | null };
}

/** Finds whom reports are about when the ledger has no row for them. A pruned message has left a trace. */
export async function addressUnmatched(work: Work, reports: Report[]): Promise<AddressedReport[]> {
  const ids = reports.flatMap(({ messageId }) => (messageId && isId(messageId) ? messageId : []));
  const traces =
    ids.length > 0 ? await work.tx.messageTrace.findMany({ where: { id: { in: ids } } }) : [];
  const traced = reports.flatMap((report): AddressedReport | never[] => {
    const trace = traces.find(({ id }) => id === report.messageId);
    if (
      !trace ||
      !report.address ||
      trace.workspaceId !== (report.workspaceId ?? trace.workspaceId)
    )
      return [];
    const { workspaceId, subscriberId } = trace;
    return { report, address: { workspaceId, subscriberId, email: report.address } };
  });
  const rest = reports.filter((report) => !traced.some((each) => each.report === report));
  return [...traced, ...(await findWorkspaces(work, rest))];
}

/**
 * A report that names no message is for the workspace whose saved transport sent it, or else for
 * each that uses the default transport and knows the address. If none does, it is the operator's,
 * unless someone has erased it.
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
          OR EXISTS (SELECT FROM "FormerAddress" WHERE "addressKey" = address_key(w."id", reported."email"))
          OR EXISTS (SELECT FROM "Message" m WHERE m."workspaceId" = w."id" AND m."toEmail" = reported."email") AS "isKnown"
      FROM "Workspace" w JOIN "SendingSettings" settings ON settings."workspaceId" = w."id",
        unnest(${emails}::text[]) AS reported ("email")
      WHERE settings."accountId" IS NULL) candidate
    WHERE "isKnown" OR "isOperator"`;
  const erased = await erasedAnywhere(tx, emails);

  return reports.flatMap((report) => {
    const { workspaceId, address, kind } = report;
    if (workspaceId) {
      return address && kind !== "DELIVERY"
        ? { report, address: { workspaceId, email: address } }
        : [];
    }
    const candidates = rows.filter(({ email }) => email === report.address);
    const knowing = candidates.filter(({ isKnown }) => isKnown);
    return (knowing.length > 0 || erased.has(address ?? "") ? knowing : candidates).map(
      ({ workspaceId, email }) => ({
        report,
        address: { workspaceId, email },
      }),
    );
  });
}
