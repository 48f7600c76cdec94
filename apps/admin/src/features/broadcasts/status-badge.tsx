import type { ReactElement } from "react";
import { Badge, type Tone } from "@/ui/data-display/badge";
import type { Summary } from "./broadcast";

export const statuses: Record<Summary["status"], { label: string; tone: Tone }> = {
  DRAFT: { label: "Draft", tone: "neutral" },
  SCHEDULED: { label: "Scheduled", tone: "accent" },
  SENDING: { label: "Sending", tone: "accent" },
  PAUSED: { label: "Paused", tone: "warning" },
  SENT: { label: "Sent", tone: "accent" },
  CANCELLED: { label: "Cancelled", tone: "neutral" },
};

export function StatusBadge({
  broadcast: { status, pauseReason },
}: {
  broadcast: Summary;
}): ReactElement {
  const { label, tone } = statuses[status];
  return <Badge tone={tone}>{pauseReason ? "Needs approval" : label}</Badge>;
}
