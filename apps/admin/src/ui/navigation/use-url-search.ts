import type { ChangeEvent } from "react";
import { useDebounced } from "../use-debounced";
import { useUrlState } from "./use-url-state";

interface UrlSearch {
  /** What to ask the API for, once typing has paused. */
  search: string | null;
  /** For the `SearchInput`. */
  searchProps: { value: string; onChange: (event: ChangeEvent<HTMLInputElement>) => void };
  clear: () => void;
}

/** A screen's search text, which is kept in its URL. */
export function useUrlSearch(): UrlSearch {
  const [typed, setTyped] = useUrlState("search");
  return {
    search: useDebounced(typed.trim(), 200) || null,
    searchProps: { value: typed, onChange: (event) => setTyped(event.target.value) },
    clear: () => setTyped(""),
  };
}
