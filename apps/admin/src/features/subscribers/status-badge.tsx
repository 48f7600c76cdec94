import type { ReactElement } from "react";
import { Badge, type Tone } from "@/ui/data-display/badge";
import type { Membership, Subscriber } from "./subscriber";

export const statuses: Record<Membership["status"], { label: string; tone: Tone }> = {
  ACTIVE: { label: "Subscribed", tone: "accent" },
  PENDING: { label: "Unconfirmed", tone: "warning" },
  UNSUBSCRIBED: { label: "Unsubscribed", tone: "neutral" },
};

const suppressions: Record<NonNullable<Subscriber["suppression"]>["reason"], string> = {
  HARD_BOUNCE: "Bounced",
  SOFT_BOUNCES: "Bounced",
  COMPLAINT: "Reported spam",
  REFUSED: "Refused",
  MANUAL: "Suppressed",
};

/** A suppression comes first: whatever the membership says, they get no mail. */
export function StatusBadge({
  status,
  suppression,
}: {
  status: Membership["status"] | undefined;
  suppression?: Subscriber["suppression"];
}): ReactElement {
  if (suppression) return <Badge tone="danger">{suppressions[suppression.reason]}</Badge>;
  if (!status) return <Badge>On no list</Badge>;
  return <Badge tone={statuses[status].tone}>{statuses[status].label}</Badge>;
}
