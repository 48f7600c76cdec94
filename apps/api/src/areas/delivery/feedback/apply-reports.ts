import type { Message, SuppressionReason } from "@dripline/db";
import { isId } from "../../../platform/database/ids.ts";
import type { Work } from "../../../platform/database/work.ts";
import { lift, optOutAtProvider, suppress } from "../../audience/index.ts";
import type { MessageSources } from "../ledger/message-source.ts";
import { sent } from "../ledger/outcomes.ts";
import { recordOutcomes } from "../ledger/record-outcomes.ts";
import type { Report } from "../ledger/store-reports.ts";
import { addressUnmatched, type AddressedReport } from "./address-unmatched.ts";
import { pauseUnhealthyLists } from "./list-health.ts";
import { markMessages } from "./mark-messages.ts";
import { suppressRepeatedSoftBounces } from "./soft-bounces.ts";

type KnownMessage = Pick<
  Message,
  "id" | "workspaceId" | "subscriberId" | "toEmail" | "stream" | "status"
>;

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
    SELECT "id", "workspaceId", "subscriberId", "toEmail", "stream", "status" FROM "Message" WHERE "id" = ANY(${messageIds}::uuid[])`;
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
  const { softBounced, harmful } = await markMessages(
    work,
    // A report about a cc or bcc address says nothing of the message's own recipient.
    matched
      .filter(({ report, message }) => !isAboutCopy(report, message))
      .map(({ report }) => report),
  );

  const addressed = [
    ...matched.flatMap(({ report, message }): AddressedReport | never[] => {
      // An erased reader's messages have no address left.
      const email = report.address ?? message.toEmail;
      const subscriberId =
        message.stream === "TRANSACTIONAL" && isAboutCopy(report, message)
          ? null
          : message.subscriberId;
      return email
        ? { report, address: { workspaceId: message.workspaceId, email, subscriberId } }
        : [];
    }),
    ...(await addressUnmatched(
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
      await lift(
        work,
        { workspaceId: address.workspaceId, email: address.email },
        report.occurredAt,
        ["REFUSED", "HARD_BOUNCE", "COMPLAINT"],
      );
    if (report.kind === "UNSUBSCRIBE")
      await optOutAtProvider(work, { ...address, at: report.occurredAt }, messageOf(report)?.id);
  }
  await suppressRepeatedSoftBounces(work, softBounced);
  await pauseUnhealthyLists(work, harmful);
}

function isAboutCopy({ address }: Report, { toEmail }: KnownMessage): boolean {
  return Boolean(address && toEmail) && address !== toEmail;
}

const earlier = (a: Date, b: Date): Date => (a < b ? a : b);
