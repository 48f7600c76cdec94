import type { ReactElement } from "react";
import { DownloadLink } from "@/graphql/download-link";
import { countOf, formatNumber } from "@/ui/format";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import type { Import } from "./import-record";

export function RejectedRows({ record }: { record: Import }): ReactElement | null {
  const { rejectedCount, rejectedRowsPath, firstRejections, fileName } = record;
  if (firstRejections.length === 0) return null;
  const more = rejectedCount - firstRejections.length;
  return (
    <Panel
      title="Rejected rows"
      description={`${countOf(rejectedCount, "row")} left out. You can correct your file and import it again.`}
      actions={
        rejectedRowsPath && (
          <DownloadLink href={rejectedRowsPath}>Download rejected rows</DownloadLink>
        )
      }
    >
      <Rows>
        {firstRejections.map(({ file, line, reason, cells }, index) => (
          <Row key={index}>
            <p>
              <span className="font-medium">
                Line {formatNumber(line)}
                {file !== fileName && ` of ${file}`}:
              </span>{" "}
              {reason}
            </p>
            <p className="truncate text-[13px] text-muted">{cells.filter(Boolean).join(" · ")}</p>
          </Row>
        ))}
        {more > 0 && <Row>and {formatNumber(more)} more</Row>}
      </Rows>
    </Panel>
  );
}
