import type { FollowUp } from "@dripline/db";
import { z } from "zod";
import { asId } from "../../../../platform/database/ids.ts";
import { refusal } from "../../../../platform/input/input-error.ts";
import { clearable, parseInput } from "../../../../platform/input/parse-input.ts";
import { listMailShape } from "../../../content/index.ts";
import { UNIT_MS } from "../schedule/next-send-time.ts";
import { sendWindowsInput, type SendWindow } from "../schedule/send-windows.ts";

const MAX_FOLLOW_UPS = 1000;
const MAX_DELAY_DAYS = 3650;

const followUpShape = z.object({
  ...listMailShape,
  delay: z.int().min(0),
  delayUnit: z.enum(["MINUTES", "HOURS", "DAYS"]),
  sendWindows: z.preprocess((windows) => windows ?? [], sendWindowsInput),
  published: z.boolean(),
  conditionSegmentId: clearable(z.string().transform(asId)).default(null),
});

export const FOLLOW_UP_KEYS: string[] = Object.keys(followUpShape.shape);

export type FollowUpSettings = z.infer<typeof followUpShape>;

export function checkFollowUpCount(count: number, field: string): void {
  if (count <= MAX_FOLLOW_UPS) return;
  throw refusal("NOT_ALLOWED", field, `A sequence can have at most ${MAX_FOLLOW_UPS} follow-ups.`);
}

export function parseNewFollowUp(position: number, input: object): FollowUpSettings {
  // The first follow-up is the welcome email, so it starts out with no delay.
  const delay = position === 0 ? 0 : 1;
  return parseFollowUp(
    { body: "", format: "MARKDOWN", delay, delayUnit: "DAYS", published: false },
    Object.fromEntries(Object.entries(input).filter(([, value]) => value !== null)),
  );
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
