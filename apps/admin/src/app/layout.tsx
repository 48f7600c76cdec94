import type { ReactElement, ReactNode } from "react";
import { ClientOnly } from "@/features/shell/client-only";
import { Providers } from "@/features/shell/providers";
import "./styles.css";

// Each response needs its own CSP nonce for its scripts, which a prerendered page could not have.
export const dynamic = "force-dynamic";

export default function RootLayout({ children }: { children: ReactNode }): ReactElement {
  return (
    <html lang="en">
      <head>
        {/* Each screen renames this once it knows what it shows. */}
        <title>Dripline</title>
        <meta name="robots" content="noindex" />
      </head>
      <body>
        <ClientOnly>
          <Providers>{children}</Providers>
        </ClientOnly>
      </body>
    </html>
  );
}
