import { useState } from "react";
import type { Selection } from "@/features/selection/selection";

export interface RowSelection {
  /** What an action applies to; null when nobody is selected. */
  selection: Selection | null;
  /** The selected rows, or "all" for everyone who matches, on any page. */
  picked: readonly string[] | "all";
  has: (id: string) => boolean;
  /** `shown` is the rows in view: deselecting one of "all" keeps the rest of them selected. */
  set: (ids: readonly string[], selected: boolean, shown: readonly string[]) => void;
  selectAll: () => void;
  clear: () => void;
}

/**
 * The selection persists across pages. A new `filter` clears it, so no hidden row stays selected.
 */
export function useRowSelection(filter: Selection): RowSelection {
  const key = JSON.stringify(filter);
  const [state, setState] = useState({ key, picked: [] as RowSelection["picked"] });
  if (state.key !== key) setState({ key, picked: [] });
  const { picked } = state;
  const selected =
    picked.length > 0 ? { deleted: filter.deleted, subscriberIds: [...picked] } : null;

  return {
    selection: picked === "all" ? filter : selected,
    picked,
    has: (id) => picked === "all" || picked.includes(id),
    set(ids, select, shown) {
      const others = (picked === "all" ? shown : picked).filter((id) => !ids.includes(id));
      setState({ key, picked: select ? [...others, ...ids] : others });
    },
    selectAll: () => setState({ key, picked: "all" }),
    clear: () => setState({ key, picked: [] }),
  };
}
