import { useState, type ReactElement } from "react";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { ActionButton } from "@/ui/buttons/action-button";
import { Badge } from "@/ui/data-display/badge";
import { Pager, usePaging, type Paging } from "@/ui/data-display/pager";
import { countOf, formatDateTime, formatNumber } from "@/ui/format";
import { Segmented } from "@/ui/forms/segmented";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import type { Outcome } from "@/ui/outcome";
import { EventFacts, EventLine } from "./event-line";

/**
 * A dispatch hands one event to a webhook or consumer group. The API calls it an `EventDelivery`.
 */
export const DispatchPage = graphql(
  `
    fragment DispatchPage on EventDeliveryConnection {
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        status
        nextAttemptAt
        event {
          ...EventFacts
        }
        attempts {
          at
          error
          httpStatus
          milliseconds
        }
      }
    }
  `,
  [EventFacts],
);

type Page = ResultOf<typeof DispatchPage>;
type Dispatch = Page["nodes"][number];
type Shown = "ALL" | "DEAD";

interface LogView {
  shown: Shown;
  show: (shown: Shown) => void;
  paging: Paging;
  variables: { status: "DEAD" | null; after: string | null };
}

export function useLogView(): LogView {
  const [shown, show] = useState<Shown>("ALL");
  const paging = usePaging(shown);
  return {
    shown,
    show,
    paging,
    variables: { status: shown === "DEAD" ? shown : null, after: paging.after },
  };
}

const choices = [
  { value: "ALL", label: "All" },
  { value: "DEAD", label: "Dead letters" },
] as const;

export function DispatchLog({
  description,
  view,
  page,
  deadCount,
  replay,
}: {
  description: string;
  view: LogView;
  page: Page;
  deadCount: number;
  /** Null means every dead letter. */
  replay: (dispatchIds: string[] | null) => Promise<Outcome>;
}): ReactElement {
  const actions = (
    <>
      <Segmented label="Show" choices={choices} value={view.shown} onChange={view.show} />
      {deadCount > 0 && (
        <ActionButton act={() => replay(null)} success="They are queued again">
          Replay {countOf(deadCount, "dead letter")}
        </ActionButton>
      )}
    </>
  );
  return (
    <Panel title="Deliveries" description={description} actions={actions}>
      <Rows>
        {page.nodes.map((dispatch) => (
          <DispatchRow key={dispatch.id} dispatch={dispatch} replay={() => replay([dispatch.id])} />
        ))}
        {page.nodes.length === 0 && (
          <Row>
            <p className="text-muted">
              {view.shown === "DEAD" ? "No dead letters." : "Nothing to show yet."}
            </p>
          </Row>
        )}
      </Rows>
      <Pager paging={view.paging} pageInfo={page.pageInfo} />
    </Panel>
  );
}

const statusBadges = {
  PENDING: <Badge>Under way</Badge>,
  DELIVERED: <Badge tone="accent">Delivered</Badge>,
  DEAD: <Badge tone="danger">Dead letter</Badge>,
};

function DispatchRow({
  dispatch,
  replay,
}: {
  dispatch: Dispatch;
  replay: () => Promise<Outcome>;
}): ReactElement {
  const { event, status, attempts, nextAttemptAt } = dispatch;
  const aside = (
    <span className="flex items-center gap-2">
      {nextAttemptAt ? (
        <Badge tone="warning">Next try {formatDateTime(nextAttemptAt)}</Badge>
      ) : (
        statusBadges[status]
      )}
      {event && (status !== "PENDING" || nextAttemptAt) && (
        <ActionButton act={replay} success="It is queued again">
          {nextAttemptAt ? "Try now" : "Replay"}
        </ActionButton>
      )}
    </span>
  );
  return (
    <Row aside={aside}>
      {event ? <EventLine event={event} /> : <p className="text-muted">This event was erased.</p>}
      {attempts[0] && (
        <details className="text-[13px] text-muted">
          <summary className="cursor-pointer">
            {countOf(attempts.length, "attempt")}
            {attempts[0].error && <span className="text-danger"> · {attempts[0].error}</span>}
          </summary>
          <ol className="mt-1 space-y-0.5 pl-3.5">
            {attempts.map(({ at, error, httpStatus, milliseconds }, index) => (
              <li key={index}>
                {formatDateTime(at)} · {error ?? `The endpoint answered ${httpStatus}.`}
                {milliseconds !== null && ` (${formatNumber(milliseconds)} ms)`}
              </li>
            ))}
          </ol>
        </details>
      )}
    </Row>
  );
}
