import Link from "next/link";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Button } from "@/ui/buttons/button";
import { Badge } from "@/ui/data-display/badge";
import { countOf, formatDateTime } from "@/ui/format";
import { timeZoneName } from "@/ui/forms/time-zones";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import { routes } from "@/ui/navigation/routes";
import { EnrollmentMenu } from "./enrollment-menu";
import { ProgressRow, type Progress } from "./enrollment-operations";

const ProgressQuery = graphql(
  `
    query SubscriberSequences($id: ID!) {
      subscriber(id: $id) {
        sequences {
          ...ProgressRow
        }
      }
    }
  `,
  [ProgressRow],
);

interface Person {
  id: string;
  timeZone: string | null;
}

const badges = {
  ACTIVE: <Badge tone="accent">In progress</Badge>,
  PAUSED: <Badge tone="warning">Paused</Badge>,
  COMPLETED: <Badge>Finished</Badge>,
  STOPPED: <Badge>Ended early</Badge>,
};

/** A list can have a hundred sequences, most of which a person will never start. */
const maxUnstarted = 3;

/** One subscriber's progress in each sequence of their lists. */
export function SequencesPanel({ subscriber }: { subscriber: Person }): ReactElement {
  const query = useQuery({ query: ProgressQuery, variables: { id: subscriber.id } });
  usePolling(query, 10);
  const [showAll, setShowAll] = useState(false);

  return (
    <Panel title="Sequences">
      <QueryView query={query} nested>
        {(data) => {
          const all = data.subscriber?.sequences ?? [];
          const collapsed = showAll ? [] : all.filter(({ status }) => !status).slice(maxUnstarted);
          return (
            <Rows>
              {all.length === 0 && <Row>Add them to a list, and its sequences show here.</Row>}
              {all
                .filter((progress) => !collapsed.includes(progress))
                .map((progress) => (
                  <ProgressItem
                    key={progress.sequence.id}
                    progress={progress}
                    subscriber={subscriber}
                  />
                ))}
              {collapsed.length > 0 && (
                <li className="p-2">
                  <Button variant="quiet" onClick={() => setShowAll(true)}>
                    Show {collapsed.length} more that they have not started
                  </Button>
                </li>
              )}
            </Rows>
          );
        }}
      </QueryView>
    </Panel>
  );
}

function ProgressItem({
  progress,
  subscriber,
}: {
  progress: Progress;
  subscriber: Person;
}): ReactElement {
  const { sequence, status, nextFollowUp, dueAt, hadCount, explanation } = progress;
  const { list } = sequence;
  const zone = subscriber.timeZone ?? list.timeZone;
  return (
    <Row>
      <div className="-mr-2 flex items-center gap-2.5">
        <Link
          href={routes.sequence(list.id, sequence.id)}
          className="truncate rounded-sm font-medium hover:underline"
        >
          {sequence.name}
        </Link>
        {progress.onBreak ? (
          <Badge tone="warning">On a break</Badge>
        ) : status ? (
          badges[status]
        ) : (
          <Badge>Not started</Badge>
        )}
        <span className="flex-1" />
        <EnrollmentMenu progress={progress} subscriberId={subscriber.id} />
      </div>
      <p className="-mt-1 pb-1 text-[13px] text-muted">
        {list.name}
        {status && ` · ${countOf(hadCount, "email")} so far`}
      </p>
      {nextFollowUp && (
        <p className="text-[13px]">
          Next:{" "}
          <Link href={routes.followUp(list.id, sequence.id, nextFollowUp.id)} className="link">
            {nextFollowUp.subject}
          </Link>
          {dueAt && !sequence.paused && (
            <>
              , on <time dateTime={dueAt}>{formatDateTime(dueAt, zone)}</time> ({timeZoneName(zone)}
              )
            </>
          )}
        </p>
      )}
      <p className="text-[13px]">{explanation}</p>
    </Row>
  );
}
