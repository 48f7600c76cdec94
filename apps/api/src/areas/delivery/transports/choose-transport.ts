import { RESTORE_HOLD, type TransportAccount as SavedTransport } from "@dripline/db";
import { addSeconds, HOUR } from "../../../platform/clock.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import type { Services } from "../../../platform/services.ts";
import { directRefusal } from "./direct-access.ts";
import { savedTransportOf } from "./saved-transports.ts";
import { readTransportInput } from "./transport-input.ts";

/** From the next batch on, the workspace's mail goes this way. */
export function chooseTransport(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<SavedTransport | null> {
  return inTransaction(services, async (work) => {
    const { tx, now } = work;
    await tx.$executeRaw`SELECT FROM "SendingSettings" WHERE "workspaceId" = ${workspaceId} FOR UPDATE`;
    const current = await savedTransportOf(tx, workspaceId);
    const data = readTransportInput(services.config, workspaceId, current, input);
    const refused = await directRefusal(services.config, tx, data);
    if (refused) throw refused;

    if (current)
      await tx.transportAccount.update({ where: { id: current.id }, data: { retiredAt: now } });
    const saved = data && (await tx.transportAccount.create({ data }));
    await tx.sendingSettings.update({
      where: { workspaceId },
      data: { accountId: saved?.id ?? null },
    });
    // These were the old transport's. A paused list or source, or a restore, has nothing to do with it.
    await tx.hold.deleteMany({
      where: { workspaceId, scope: { notIn: ["LIST", "SOURCE"] }, subject: { not: RESTORE_HOLD } },
    });
    work.wake("delivery.send");
    return saved;
  });
}

/** Old credentials are kept only while a batch may have to be looked up with them. */
export async function deleteRetiredTransports({ db, clock }: Services): Promise<void> {
  await db.$executeRaw`
    DELETE FROM "TransportAccount" saved
    WHERE "retiredAt" < ${addSeconds(clock.now(), -HOUR)} AND NOT EXISTS (
      SELECT FROM "Batch" WHERE "accountId" = saved."id" AND ("askAt" IS NOT NULL OR "leaseUntil" IS NOT NULL))`;
}
