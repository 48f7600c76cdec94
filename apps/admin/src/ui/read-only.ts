import { createContext, use } from "react";

/**
 * True where the user has read-only access. Forms, switches, row menus and action buttons obey
 * it by themselves. Any other button that leads to a change says so with `writes`.
 */
export const ReadOnly = createContext(false);

export function useReadOnly(): boolean {
  return use(ReadOnly);
}
