"use client";

import type { CSSProperties, ReactElement, ReactNode } from "react";
import { Toaster } from "sonner";
import { Provider } from "urql";
import { client } from "@/graphql/client";

const toastStyle = {
  fontFamily: "inherit",
  "--normal-bg": "var(--color-surface)",
  "--normal-text": "var(--color-ink)",
  "--normal-border": "var(--color-line-strong)",
} as CSSProperties;

export function Providers({ children }: { children: ReactNode }): ReactElement {
  return (
    <Provider value={client}>
      {children}
      {/* Away from the corner where forms keep their Save button. */}
      <Toaster
        position="bottom-center"
        mobileOffset={{ bottom: 72 }}
        theme="system"
        style={toastStyle}
      />
    </Provider>
  );
}
