import type { ProviderSuppression } from "@dripline/mailer";
import { addSeconds, DAY } from "../../platform/clock.ts";
import type { Services } from "../../platform/services.ts";
import { inTransaction } from "../../platform/work.ts";
import { storeReports, type Report } from "../delivery/store-reports.ts";

const CHUNK = 5000;

const KINDS = {
  HARD_BOUNCE: "HARD_BOUNCE",
  COMPLAINT: "COMPLAINT",
  UNSUBSCRIBED: "UNSUBSCRIBE",
  MANUAL: "MANUAL_SUPPRESSION",
} as const;

export function suppressionReport({ address, reason, at }: ProviderSuppression): Report {
  return {
    kind: KINDS[reason],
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
  const { db, clock, postmark } = services;
  // Until there is a workspace, what is read would have nowhere to go.
  if (!postmark || !(await db.workspace.findFirst())) return;
  const startedAt = clock.now();
  const { suppressionsPolledAt } = await db.installation.findFirstOrThrow();
  const since = suppressionsPolledAt ? addSeconds(suppressionsPolledAt, -DAY) : undefined;

  for (const stream of ["BROADCAST", "TRANSACTIONAL"] as const) {
    const reports = (await postmark.suppressions(stream, { since })).map(suppressionReport);
    for (let start = 0; start < reports.length; start += CHUNK) {
      await inTransaction(services, (work) =>
        storeReports(work, reports.slice(start, start + CHUNK)),
      );
    }
  }
  await db.installation.updateMany({ data: { suppressionsPolledAt: startedAt } });
}
