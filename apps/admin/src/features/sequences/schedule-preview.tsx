import { useState, type ReactElement } from "react";
import { Temporal } from "temporal-polyfill";
import { useQuery } from "urql";
import { useCurrentList } from "@/features/lists/current-list";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { Card } from "@/ui/card";
import { Field } from "@/ui/field";
import { Input, Select } from "@/ui/input";
import { timeZoneChoices } from "@/ui/time-zones";
import { formatMoment } from "@/ui/wording";

const SchedulePreviewQuery = graphql(`
  query SchedulePreview($id: ID!, $startAt: DateTime!, $timeZone: String!) {
    sequence(id: $id) {
      schedulePreview(startAt: $startAt, timeZone: $timeZone) {
        followUp {
          id
          subject
        }
        sendAt
        reason
      }
    }
  }
`);

/** When each email would reach someone who joins at a chosen moment, and why then. */
export function SchedulePreview({ sequenceId }: { sequenceId: string }): ReactElement {
  const list = useCurrentList();
  const [timeZone, setTimeZone] = useState(list.timeZone);
  const [joinsAt, setJoinsAt] = useState(() =>
    Temporal.Now.plainDateTimeISO(timeZone).toString({ smallestUnit: "minute" }),
  );
  // A year is typed digit by digit, and passes through 0002, 0020 and 0202.
  const complete = /^2\d{3}-/.test(joinsAt);

  return (
    <Card role="region" aria-label="Schedule preview" className="min-w-0 divide-y">
      <div className="space-y-3 p-4">
        <h2 className="font-semibold">Schedule preview</h2>
        <Field
          label="If someone joins on"
          error={complete ? undefined : "Enter a date and a time."}
        >
          {(props) => (
            <Input
              type="datetime-local"
              max="2999-12-31T23:59"
              value={joinsAt}
              onChange={(event) => setJoinsAt(event.target.value)}
              {...props}
            />
          )}
        </Field>
        <Field label="In the time zone">
          {(props) => (
            <Select
              choices={timeZoneChoices(list.timeZone)}
              value={timeZone}
              onChange={(event) => setTimeZone(event.target.value)}
              {...props}
            />
          )}
        </Field>
      </div>
      {complete && (
        <div className="p-4">
          <SendTimes
            id={sequenceId}
            startAt={Temporal.PlainDateTime.from(joinsAt)
              .toZonedDateTime(timeZone)
              .toInstant()
              .toString()}
            timeZone={timeZone}
          />
        </div>
      )}
    </Card>
  );
}

function SendTimes(variables: { id: string; startAt: string; timeZone: string }): ReactElement {
  const query = useQuery({ query: SchedulePreviewQuery, variables });
  return (
    <QueryView query={query}>
      {({ sequence }) =>
        sequence?.schedulePreview.length ? (
          <ol className="space-y-4">
            {sequence.schedulePreview.map(({ followUp, sendAt, reason }) => (
              <li key={followUp.id} className="text-[13px]">
                <time dateTime={sendAt} className="font-semibold tabular-nums">
                  {formatMoment(sendAt, variables.timeZone)}
                </time>
                <p className="truncate">{followUp.subject}</p>
                <p className="text-muted">{reason}</p>
              </li>
            ))}
          </ol>
        ) : (
          <p className="text-muted">
            They would get nothing yet. Drafts are not sent until you publish them.
          </p>
        )
      }
    </QueryView>
  );
}
