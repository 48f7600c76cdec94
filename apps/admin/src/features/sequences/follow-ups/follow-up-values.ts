import type { ListMail } from "@/features/content/content";
import type { VariablesOf } from "@/graphql/graphql";
import type { TimingValues } from "../timing/timing-fields";
import type { ConditionValues } from "./condition-field";
import type { FollowUp, UpdateFollowUp } from "./follow-up-operations";

export type Values = ListMail & TimingValues & ConditionValues;

/** A follow-up with the settings that the next one inherits. */
export type EarlierFollowUp = FollowUp & Pick<ListMail, "format" | "layoutId">;

/**
 * A new follow-up keeps the format, layout and windows of the one before it, as a course usually
 * does.
 */
export function startingValues(
  followUp: (FollowUp & ListMail) | undefined,
  earlier: readonly EarlierFollowUp[],
): Values {
  const previous = earlier.at(-1);
  const model = followUp ?? previous;
  return {
    subject: followUp?.subject ?? "",
    preheader: followUp?.preheader ?? "",
    body: followUp?.body ?? "",
    format: model?.format ?? "HTML",
    layoutId: model?.layoutId ?? null,
    inlineImages: followUp?.inlineImages ?? false,
    delay: String(followUp?.delay ?? (previous ? 1 : 0)),
    delayUnit: followUp?.delayUnit ?? "DAYS",
    sendWindows: (model?.sendWindows ?? []).map(({ days, from, until }) => ({ days, from, until })),
    conditionSegmentId: followUp?.conditionSegmentId ?? "",
  };
}

export function inputOf(values: Values): VariablesOf<typeof UpdateFollowUp>["input"] {
  return {
    ...values,
    delay: Number(values.delay),
    conditionSegmentId: values.conditionSegmentId || null,
  };
}

/** Every setting that can reschedule an enrollment, serialized for comparison. */
export function scheduleOf({ delay, delayUnit, sendWindows, conditionSegmentId }: Values): string {
  return JSON.stringify([Number(delay), delayUnit, sendWindows, conditionSegmentId]);
}
