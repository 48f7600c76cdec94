import type { ReactElement } from "react";
import { Badge } from "@/ui/data-display/badge";

export function PublishedBadge({ published }: { published: boolean }): ReactElement {
  return published ? <Badge tone="accent">Published</Badge> : <Badge>Draft</Badge>;
}
