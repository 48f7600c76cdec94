"use client";

import { useSyncExternalStore, type ReactNode } from "react";

const neverChanges = () => () => undefined;

/** A server-rendered form would accept typing before hydration, and then lose it. */
export function ClientOnly({ children }: { children: ReactNode }): ReactNode {
  const isInBrowser = useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  );
  return isInBrowser && children;
}
