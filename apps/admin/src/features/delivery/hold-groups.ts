import { countOf } from "@/ui/format";
import type { SendingState } from "./sending-state";

export type Hold = SendingState["delivery"]["holds"][number];

/** The holds that have one cause, and so one banner. */
export interface HoldGroup extends Pick<Hold, "scope" | "reason" | "advice"> {
  /** Stays the same while holds join and leave. */
  key: string;
  ids: string[];
  lists: NonNullable<Hold["list"]>[];
}

export function groupHolds(holds: readonly Hold[]): HoldGroup[] {
  const groups = new Map<string, HoldGroup>();
  for (const { id, scope, reason, advice, list } of holds) {
    // Resuming a list that paused itself is a decision about that list alone.
    const key = scope === "LIST" ? id : JSON.stringify([scope, reason, advice]);
    const group = groups.get(key) ?? { key, scope, reason, advice, ids: [], lists: [] };
    group.ids.push(id);
    if (list) group.lists.push(list);
    groups.set(key, group);
  }
  return [...groups.values()];
}

export function headlineOf({ scope, ids, lists }: HoldGroup): string {
  if (scope === "LIST") return "A list has paused itself";
  if (scope === "PROVIDER") return "Emails are delayed at your mail provider";
  if (scope === "ACCOUNT") return "All emails are on hold";
  const [first] = lists;
  if (!first) return "Some emails are on hold";
  const source = lists.length === 1 ? `“${first.name}”` : countOf(lists.length, "list");
  return ids.length > lists.length
    ? `Emails from ${source} are on hold, and so is some other mail`
    : `Emails from ${source} are on hold`;
}
