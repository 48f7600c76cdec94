import type { ReactElement, ReactNode } from "react";
import { InBrowser } from "@/features/shell/in-browser";
import { Providers } from "@/features/shell/providers";
import "./styles.css";

// Each response has a nonce of its own for its scripts, which a page made at build time could not.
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
        <InBrowser>
          <Providers>{children}</Providers>
        </InBrowser>
      </body>
    </html>
  );
}
