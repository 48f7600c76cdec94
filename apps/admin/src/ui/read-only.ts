import { createContext, use } from "react";

/**
 * True where the person may look but not change. Forms, switches, row menus and action buttons obey
 * it by themselves. Any other button that leads to a change says so with `writes`.
 */
export const ReadOnly = createContext(false);

export function useReadOnly(): boolean {
  return use(ReadOnly);
}
