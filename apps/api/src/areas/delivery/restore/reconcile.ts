import { Prisma, RESTORE_HOLD, type Hold } from "@dripline/db";
import { addSeconds, DAY, MINUTE } from "../../../platform/clock.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import type { Job } from "../../../platform/jobs/jobs.ts";
import type { SendingServices } from "../ledger/message-source.ts";
import { liftHolds } from "../sending/holds.ts";
import { transportOf, UNUSABLE } from "../sending/transport-of.ts";
import { recordSent, type Tally } from "./record-sent.ts";

/** For clocks that differ, and for batches that were with the provider during the backup. */
const MARGIN_SECONDS = 5 * MINUTE;
/** How long Postmark keeps sent mail, unless it has been set otherwise. */
const RETENTION_DAYS = 45;
const CHUNK = 500;

const CHOICE =
  'Whoever runs Dripline can run "dripline sending recover" with --skip or with --send-anyway.';

/** What was learnt about the workspaces that share one transport. */
export interface Recovery extends Tally {
  workspaceIds: string[];
  canAsk: boolean;
  /** Why the provider's answer is missing, or cannot show all that went out. */
  doubt: string | null;
}

type RestoreHold = Hold & { savedTransportId: string | null };

/** It waits for sending to be resumed, so that the operator can first skip mail, or add people again. */
const dueHolds = (now: Date): Prisma.Sql => Prisma.sql`
  SELECT "id" FROM "Hold" WHERE "subject" = ${RESTORE_HOLD} AND coalesce("askAt", ${now}) <= ${now}
    AND (SELECT "sendingPausedAt" IS NULL FROM "Installation")`;

export function reconcileJob(services: SendingServices): Job {
  return {
    name: "delivery.reconcile",
    lane: "slow",
    dueRows: dueHolds,
    async run() {
      const due = await services.db.$queryRaw<{ id: string }[]>(dueHolds(services.clock.now()));
      if (due.length > 0) await askProviders(services, { mayLift: true });
      return false;
    },
  };
}

/**
 * Records what each transport has sent since the backup. The search lags, and the lost installation
 * may have been sending until the restore, so only an answer after the settle time lifts a hold.
 */
export async function askProviders(
  services: SendingServices,
  { mayLift = false } = {},
): Promise<Recovery[]> {
  const { db, clock, config } = services;
  const askedAt = clock.now();
  await db.hold.updateMany({
    where: { subject: RESTORE_HOLD, settlesAt: null },
    data: { settlesAt: addSeconds(askedAt, config.settleSeconds) },
  });
  const all = await db.$queryRaw<RestoreHold[]>`
    SELECT h.*, "accountId" AS "savedTransportId" FROM "Hold" h JOIN "SendingSettings" USING ("workspaceId")
    WHERE "subject" = ${RESTORE_HOLD} ORDER BY h."createdAt"`;

  const recoveries: Recovery[] = [];
  for (const transportId of new Set(all.map((hold) => hold.savedTransportId))) {
    const holds = all.filter((hold) => hold.savedTransportId === transportId);
    const recovery = await askProvider(services, transportId, holds);
    recoveries.push(recovery);

    const { canAsk, doubt, workspaceIds } = recovery;
    const where = { id: { in: holds.map(({ id }) => id) } };
    const settlesAt = new Date(Math.max(...holds.map((hold) => Number(hold.settlesAt))));
    if (doubt) {
      const askAt = addSeconds(clock.now(), Math.min(config.settleSeconds, 10 * MINUTE));
      const reason = `The database was restored from a backup. ${doubt}`;
      const advice = `Dripline keeps asking. ${CHOICE}`;
      await db.hold.updateMany({ where, data: { askAt, reason, advice } });
    } else if (canAsk && settlesAt > askedAt) {
      await db.hold.updateMany({ where, data: { askAt: settlesAt } });
    } else if (mayLift) {
      await liftRestoreHolds(services, workspaceIds);
    }
  }
  return recoveries;
}

async function askProvider(
  services: SendingServices,
  savedTransportId: string | null,
  holds: Hold[],
): Promise<Recovery> {
  const now = services.clock.now();
  const backupAt = holds[0]?.createdAt ?? now;
  const workspaceIds = holds.map((hold) => hold.workspaceId);
  const transport = await transportOf(services, services.db, savedTransportId);
  const tally: Tally = { recorded: new Set(), newer: new Set(), unrecognised: new Set() };
  const answer = (doubt: string | null): Recovery => ({
    ...tally,
    workspaceIds,
    canAsk: transport.findSent !== undefined,
    doubt,
  });
  if (transport.name === UNUSABLE) return answer("The saved transport cannot be opened.");
  if (!transport.findSent) return answer(null);

  try {
    for await (const part of transport.findSent(addSeconds(backupAt, -MARGIN_SECONDS), now)) {
      for (let start = 0; start < part.length; start += CHUNK) {
        const sorted = await inTransaction(services, (work) =>
          recordSent(work, services.sources, workspaceIds, part.slice(start, start + CHUNK)),
        );
        for (const kind of ["recorded", "newer", "unrecognised"] as const) {
          for (const { providerId } of sorted[kind]) tally[kind].add(providerId);
        }
      }
    }
  } catch (err) {
    services.log.warn({ err }, "Could not learn what was sent since the backup");
    return answer(err instanceof Error ? err.message : String(err));
  }
  return answer(
    addSeconds(backupAt, RETENTION_DAYS * DAY) < now
      ? `The backup is older than the ${RETENTION_DAYS} days for which Postmark keeps mail.`
      : null,
  );
}

export function liftRestoreHolds(services: SendingServices, workspaceIds: string[]): Promise<void> {
  return inTransaction(services, async (work) => {
    const holds = await work.tx.hold.findMany({
      where: { subject: RESTORE_HOLD, workspaceId: { in: workspaceIds } },
    });
    await liftHolds(
      work,
      holds.map(({ id }) => id),
    );
    work.wake("delivery.send");
  });
}
