import { useState } from "react";
import type { Selection } from "@/features/selection/selection";

export interface RowSelection {
  /** What an action applies to; null when nobody is selected. */
  selection: Selection | null;
  /** The ticked rows, or "all" for everyone who matches, on any page. */
  picked: readonly string[] | "all";
  has: (id: string) => boolean;
  /** `shown` is the rows in view: unticking one of "all" leaves the others of these. */
  set: (ids: readonly string[], ticked: boolean, shown: readonly string[]) => void;
  selectAll: () => void;
  clear: () => void;
}

/** Ticks last from page to page. A change of `filter` clears them, so nobody is selected unseen. */
export function useRowSelection(filter: Selection): RowSelection {
  const key = JSON.stringify(filter);
  const [state, setState] = useState({ key, picked: [] as RowSelection["picked"] });
  if (state.key !== key) setState({ key, picked: [] });
  const { picked } = state;
  const ticked = picked.length > 0 ? { deleted: filter.deleted, subscriberIds: [...picked] } : null;

  return {
    selection: picked === "all" ? filter : ticked,
    picked,
    has: (id) => picked === "all" || picked.includes(id),
    set(ids, tick, shown) {
      const others = (picked === "all" ? shown : picked).filter((id) => !ids.includes(id));
      setState({ key, picked: tick ? [...others, ...ids] : others });
    },
    selectAll: () => setState({ key, picked: "all" }),
    clear: () => setState({ key, picked: [] }),
  };
}
