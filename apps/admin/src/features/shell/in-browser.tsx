"use client";

import { useSyncExternalStore, type ReactNode } from "react";

const neverChanges = () => () => undefined;

/** A form drawn by the server would take typing before its script was there to keep it. */
export function InBrowser({ children }: { children: ReactNode }): ReactNode {
  const isInBrowser = useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  );
  return isInBrowser && children;
}
