import type { ReactElement } from "react";
import { Badge } from "@/ui/data-display/badge";
import { displayStatusOf } from "./display-status";
import type { Message } from "./message";

export function StatusBadge({ message }: { message: Message }): ReactElement {
  const { label, tone } = displayStatusOf(message);
  return <Badge tone={tone}>{label}</Badge>;
}
