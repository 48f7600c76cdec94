import type { ReactElement } from "react";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import type { Activity } from "./activity";

export function WaitingWorkers({ workers }: { workers: Activity["waitingWorkers"] }): ReactElement {
  return (
    <Panel
      title="Workers that are not sending"
      description="These differ from the rest of Dripline, so they leave your emails alone. Each carries on by itself once it agrees again."
    >
      <Rows>
        {workers.map(({ id, host, pid, problem }) => (
          <Row key={id}>
            <span className="font-medium">{host}</span>{" "}
            <span className="text-muted">· process {pid}</span>
            <p className="wrap-anywhere text-danger">{problem}</p>
          </Row>
        ))}
      </Rows>
    </Panel>
  );
}
