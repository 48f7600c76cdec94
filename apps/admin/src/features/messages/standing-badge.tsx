import type { ReactElement } from "react";
import { Badge } from "@/ui/data-display/badge";
import type { Message } from "./message";
import { standingOf } from "./standing";

export function StandingBadge({ message }: { message: Message }): ReactElement {
  const { label, tone } = standingOf(message);
  return <Badge tone={tone}>{label}</Badge>;
}
