import type { Broadcast } from "@dripline/db";
import { z } from "zod";
import { addSeconds, MINUTE } from "../../../platform/clock.ts";
import type { Work } from "../../../platform/database/work.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import { typedLocalTime } from "../../../platform/input/typed-values.ts";
import { lockBroadcast, moveBroadcast, requireNotStarted } from "./broadcast-state.ts";
import { checkSendable } from "./edit-broadcast.ts";
import { momentIn, zonesOf } from "./local-time.ts";
import { listsOf } from "./recipients.ts";

/** A moment this far back is a caller's "now" on a slow clock. An earlier one is a mistake. */
const GRACE_SECONDS = 5 * MINUTE;

const scheduleInput = z.object({
  id: z.string(),
  sendAt: z.date().nullish(),
  localSendAt: typedLocalTime.nullish(),
});

export async function scheduleBroadcast(
  work: Work,
  workspaceId: string,
  input: unknown,
): Promise<Broadcast> {
  const { id, sendAt, localSendAt = null } = parseInput(scheduleInput, input);
  if (sendAt && localSendAt)
    throw refusal("INVALID", "localSendAt", "Give a fixed moment or a local time, not both.");
  const broadcast = await lockBroadcast(work, workspaceId, id);
  requireNotStarted(broadcast, "scheduled");
  await checkSendable(work, broadcast);

  const moments = localSendAt
    ? (await zonesOf(work.tx, workspaceId, await listsOf(work.tx, broadcast))).map((zone) =>
        momentIn(zone, localSendAt),
      )
    : [sendAt ?? work.now];
  if (moments.every((moment) => moment < addSeconds(work.now, -GRACE_SECONDS))) {
    throw refusal(
      "INVALID",
      localSendAt ? "localSendAt" : "sendAt",
      "That time has passed. Choose a later one, or send it now.",
    );
  }

  const startAt = new Date(Math.max(Math.min(...moments.map(Number)), work.now.getTime()));
  return moveBroadcast(work, broadcast, "broadcast.scheduled", {
    status: "SCHEDULED",
    sendAt: startAt,
    localSendAt,
    pauseReason: null,
  });
}

export async function unscheduleBroadcast(
  work: Work,
  workspaceId: string,
  id: string,
): Promise<Broadcast> {
  const broadcast = await lockBroadcast(work, workspaceId, id);
  requireNotStarted(broadcast, "made a draft again");
  return moveBroadcast(work, broadcast, "broadcast.unscheduled", {
    status: "DRAFT",
    sendAt: null,
    localSendAt: null,
    pauseReason: null,
  });
}
