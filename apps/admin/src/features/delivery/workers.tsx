import type { ReactElement } from "react";
import { formatDateTime } from "@/ui/format";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import type { Activity } from "./activity";

export function Workers({ workers }: { workers: Activity["workers"] }): ReactElement {
  return (
    <Panel title="Workers" description="The programs on your server that do the sending.">
      <Rows>
        {workers.map(({ id, host, pid, startedAt }) => (
          <Row
            key={id}
            aside={<span className="text-muted">Running since {formatDateTime(startedAt)}</span>}
          >
            <span className="font-medium">{host}</span>{" "}
            <span className="text-muted">· process {pid}</span>
          </Row>
        ))}
      </Rows>
    </Panel>
  );
}
