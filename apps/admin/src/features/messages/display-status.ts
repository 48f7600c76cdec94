import type { Tone } from "@/ui/data-display/badge";
import type { Message } from "./message";

/** A message's status as shown: a label and a sentence. */
interface DisplayStatus {
  label: string;
  tone: Tone;
  meaning: string;
}

export const statuses: Record<Message["status"], DisplayStatus> = {
  QUEUED: {
    label: "Queued",
    tone: "neutral",
    meaning: "It is waiting for its time, its turn, or the end of a pause or hold.",
  },
  SENDING: { label: "Sending", tone: "neutral", meaning: "It is on its way to the mail provider." },
  SENT: { label: "Sent", tone: "accent", meaning: "The mail provider accepted it." },
  FAILED: { label: "Failed", tone: "danger", meaning: "It did not go out." },
  UNKNOWN: { label: "Unknown", tone: "warning", meaning: "It may or may not have gone out." },
  SKIPPED: { label: "Skipped", tone: "neutral", meaning: "It was left unsent on purpose." },
};

export const bounces: Record<NonNullable<Message["bounce"]>, DisplayStatus> = {
  HARD: {
    label: "Bounced",
    tone: "danger",
    meaning: "It came back, because the address does not exist.",
  },
  SOFT: {
    label: "Soft bounce",
    tone: "warning",
    meaning: "It came back for a reason that may pass, such as a full mailbox.",
  },
  BLOCK: {
    label: "Blocked",
    tone: "warning",
    meaning: "The reader’s mail service turned it away, because it objects to the sender.",
  },
};

/** What became of a message after it was sent says more than its status does. */
export function displayStatusOf(message: Message): DisplayStatus {
  if (message.complainedAt) {
    return { label: "Reported spam", tone: "danger", meaning: "The reader marked it as spam." };
  }
  if (message.bounce) return bounces[message.bounce];
  if (message.deliveredAt) {
    return { label: "Delivered", tone: "accent", meaning: "The reader’s mail service took it." };
  }
  const displayStatus = statuses[message.status];
  if (message.status === "UNKNOWN" && !message.awaitsOperator) {
    return {
      ...displayStatus,
      meaning: `${displayStatus.meaning} Dripline is asking the provider, and sends it again only if it did not.`,
    };
  }
  return message.dismissedAt && message.awaitsOperator
    ? { ...displayStatus, label: "Dismissed", tone: "neutral" }
    : displayStatus;
}
