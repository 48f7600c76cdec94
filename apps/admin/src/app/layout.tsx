import type { ReactElement, ReactNode } from "react";
import { Providers } from "@/features/shell/providers";
import "./styles.css";

export default function RootLayout({ children }: { children: ReactNode }): ReactElement {
  return (
    <html lang="en">
      <head>
        {/* Each screen renames this once it knows what it shows. */}
        <title>Dripline</title>
        <meta name="robots" content="noindex" />
      </head>
      <body>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
