import { explainSendTime } from "./explain-send-time.ts";
import { nextSendTime, type Timing } from "./next-send-time.ts";

export interface PlannedSend<Step> {
  followUp: Step;
  sendAt: Date;
  reason: string;
}

/** When someone who starts at `startAt` gets each follow-up, if every one goes on time. */
export function previewSchedule<Step extends Timing>(
  followUps: Step[],
  startAt: Date,
  zone: string,
  startEvent = "sign-up",
): PlannedSend<Step>[] {
  let previous = startAt;
  return followUps.map((followUp, index) => {
    const sendAt = nextSendTime(previous, followUp, zone);
    const previousEvent = index === 0 ? startEvent : "the previous email";
    const reason = explainSendTime({ previous, previousEvent, timing: followUp, zone, sendAt });
    previous = sendAt;
    return { followUp, sendAt, reason };
  });
}
