import type { FollowUp } from "@dripline/db";
import { z } from "zod";
import { asId } from "../../../../platform/database/ids.ts";
import { refusal } from "../../../../platform/input/input-error.ts";
import { clearable, parseInput } from "../../../../platform/input/parse-input.ts";
import { listMailShape } from "../../../content/index.ts";
import { UNIT_MS } from "../schedule/next-send-time.ts";
import { sendWindowsInput, type SendWindow } from "../schedule/send-windows.ts";

const MAX_DELAY_DAYS = 3650;

const followUpShape = z.object({
  ...listMailShape,
  delay: z.int().min(0),
  delayUnit: z.enum(["MINUTES", "HOURS", "DAYS"]),
  sendWindows: z.preprocess((windows) => windows ?? [], sendWindowsInput),
  published: z.boolean(),
  conditionSegmentId: clearable(z.string().transform(asId)).default(null),
});

export type FollowUpSettings = z.infer<typeof followUpShape>;

/** The first follow-up is the welcome email, so it starts out with no delay. */
export function startingSettings(isFirst: boolean): Partial<FollowUpSettings> {
  return {
    body: "",
    format: "MARKDOWN",
    delay: isFirst ? 0 : 1,
    delayUnit: "DAYS",
    published: false,
  };
}

/** Applies a caller's changes to what there was, and checks the whole. */
export function parseFollowUp(
  before: Partial<FollowUpSettings> | FollowUp,
  changes: object,
): FollowUpSettings {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const settings = parseInput(followUpShape, {
    sendWindows: [],
    ...before,
    ...Object.fromEntries(given),
  });
  if (settings.delay * UNIT_MS[settings.delayUnit] > MAX_DELAY_DAYS * UNIT_MS.DAYS) {
    throw refusal("INVALID", "delay", `A delay can be at most ${MAX_DELAY_DAYS} days.`);
  }
  if (settings.published && settings.body.trim() === "") {
    throw refusal("INVALID", "body", "Write the email before you publish it.");
  }
  return settings;
}

export function sendWindowsOf(followUp: Pick<FollowUp, "sendWindows">): SendWindow[] {
  return sendWindowsInput.parse(followUp.sendWindows);
}
