import { RESTORE_HOLD, type SendingSettings } from "@dripline/db";
import { z } from "zod";
import { DAY } from "../../../platform/clock.ts";
import { scoped } from "../../../platform/database/ids.ts";
import { updateInstallation } from "../../../platform/database/installation.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { recordEvent, recordEvents } from "../../../platform/events/record-events.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { liftHolds } from "./holds.ts";

const limit = z.int().min(1).nullable();
const seconds = z.int().min(0).max(DAY);

const settingsInput = z
  .object({
    perSecond: limit,
    perHour: limit,
    perDay: limit,
    urgentPerHour: limit,
    normalPerHour: limit,
    lowPerHour: limit,
    concurrentCalls: limit,
    gentle: z.boolean(),
    minGapSeconds: seconds,
    maxGapSeconds: seconds,
    restAfter: z.int().min(1),
    restSeconds: seconds,
  })
  .partial();

/** Every workspace has a row of settings, from the transaction that creates it. */
export async function ensureSendingSettings({ tx }: Work, workspaceId: string): Promise<void> {
  await tx.sendingSettings.createMany({ data: { workspaceId }, skipDuplicates: true });
}

export async function updateSendingSettings(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<SendingSettings> {
  const data = parseInput(settingsInput, input);
  return inTransaction(services, async (work) => {
    const settings = await work.tx.sendingSettings.update({ where: { workspaceId }, data });
    if (settings.maxGapSeconds < settings.minGapSeconds) {
      throw refusal(
        "INVALID",
        "maxGapSeconds",
        "The longest gap cannot be less than the shortest.",
      );
    }
    work.wake("delivery.send");
    return settings;
  });
}

/** Each person has one follow-up queued at most, so resuming sends nobody a burst. */
export function setWorkspacePaused(
  services: Services,
  workspaceId: string,
  paused: boolean,
): Promise<SendingSettings> {
  return inTransaction(services, async (work) => {
    work.wake("delivery.send");
    await recordEvent(work, paused ? "sending.paused" : "sending.resumed", {
      workspaceId,
      data: { scope: "WORKSPACE" },
    });
    return work.tx.sendingSettings.update({
      where: { workspaceId },
      data: { pausedAt: paused ? work.now : null },
    });
  });
}

/** The operator's switch for every workspace at once. */
export function setInstallationPaused(services: Services, paused: boolean): Promise<void> {
  return inTransaction(services, async (work) => {
    work.wake("delivery.send");
    work.wake("delivery.reconcile");
    await updateInstallation(work.tx, { sendingPausedAt: paused ? work.now : null });
    const workspaces = await work.tx.workspace.findMany({ select: { id: true } });
    await recordEvents(
      work,
      paused ? "sending.paused" : "sending.resumed",
      workspaces.map(({ id }) => ({ workspaceId: id, data: { scope: "INSTALLATION" } })),
    );
  });
}

/** Lets held mail try again now. If the cause is still there, the hold comes back. */
export function releaseHold(services: Services, workspaceId: string, id: string): Promise<string> {
  return inTransaction(services, async (work) => {
    const hold = found(
      await work.tx.hold.findFirst({
        where: { ...scoped(workspaceId, id), scope: { not: "SOURCE" } },
      }),
      "hold",
    );
    if (hold.subject === RESTORE_HOLD) {
      // Only the provider's answer, or the operator, may lift it.
      await work.tx.hold.update({ where: { id: hold.id }, data: { askAt: null } });
      work.wake("delivery.reconcile");
      return hold.id;
    }
    if (hold.scope === "LIST") {
      await recordEvents(work, "list.resumed", [{ workspaceId, listId: hold.subject }]);
    }
    await liftHolds(work, [hold.id]);
    work.wake("delivery.send");
    return hold.id;
  });
}
