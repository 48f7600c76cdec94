import type { ReactElement } from "react";
import { DownloadLink } from "@/graphql/download-link";
import type { Selection } from "./selection";

export function ExportButton({ selection }: { selection: Selection }): ReactElement {
  const query = new URLSearchParams({ selection: JSON.stringify(selection) });
  return <DownloadLink href={`/files/export?${query}`}>Export</DownloadLink>;
}
