import { SUPPRESSION_KINDS, type PostmarkApi, type ProviderSuppression } from "@dripline/mailer";
import { addSeconds, DAY } from "../../../platform/clock.ts";
import { updateInstallation } from "../../../platform/database/installation.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import type { Services } from "../../../platform/services.ts";
import { storeReports, type Report } from "../ledger/store-reports.ts";
import { postmarkOf } from "../transports/saved-transports.ts";

const CHUNK = 5000;

export function suppressionReport(
  { address, reason, at }: ProviderSuppression,
  workspaceId?: string,
): Report {
  return {
    workspaceId,
    kind: SUPPRESSION_KINDS[reason],
    key: `listed ${reason} ${address} ${at.toISOString()}`,
    address,
    messageId: null,
    providerId: null,
    occurredAt: at,
    detail: "From Postmark's suppression list.",
  };
}

/** Webhooks are lost when we are down for an hour, so Postmark's own list is read as well. */
export async function pollSuppressions(services: Services): Promise<void> {
  const { db, clock, log, postmark } = services;
  const data = { suppressionsPolledAt: clock.now() };
  for (const saved of await db.transportAccount.findMany({
    where: { kind: "POSTMARK", retiredAt: null },
  })) {
    const { id, workspaceId, suppressionsPolledAt } = saved;
    try {
      const own = await postmarkOf(services, workspaceId);
      if (!own || own === postmark) continue;
      await poll(services, own, suppressionsPolledAt, workspaceId);
      await db.transportAccount.updateMany({ where: { id }, data });
    } catch (err) {
      log.warn({ err, workspaceId }, "Could not read a workspace's Postmark suppressions");
    }
  }

  // Until there is a workspace, there is nowhere to store the suppressions.
  if (!postmark || !(await db.workspace.findFirst())) return;
  const { suppressionsPolledAt } = await db.installation.findFirstOrThrow();
  await poll(services, postmark, suppressionsPolledAt);
  await updateInstallation(db, data);
}

async function poll(
  services: Services,
  postmark: PostmarkApi,
  polledAt: Date | null,
  owner?: string,
): Promise<void> {
  const since = polledAt ? addSeconds(polledAt, -DAY) : undefined;
  for (const stream of ["BROADCAST", "TRANSACTIONAL"] as const) {
    const listed = await postmark.suppressions(stream, { since });
    const reports = listed.map((entry) => suppressionReport(entry, owner));
    for (let start = 0; start < reports.length; start += CHUNK) {
      await inTransaction(services, (work) =>
        storeReports(work, reports.slice(start, start + CHUNK)),
      );
    }
  }
}
