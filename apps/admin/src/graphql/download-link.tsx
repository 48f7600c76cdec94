import { Download } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { ButtonLink } from "@/ui/buttons/button";
import { withWorkspaceParam } from "./tab-workspace";

/** The browser streams the file to disk, however large, and shows its progress. */
export function DownloadLink({
  href,
  children,
}: {
  href: string;
  children: ReactNode;
}): ReactElement {
  return (
    <ButtonLink href={withWorkspaceParam(href)} download prefetch={false} icon={Download}>
      {children}
    </ButtonLink>
  );
}
