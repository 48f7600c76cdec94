import { useRef, useState, type ReactElement } from "react";
import { Temporal } from "temporal-polyfill";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { formatDateTime } from "@/ui/format";
import { SendCalendar } from "./send-calendar";

const SchedulePreviewQuery = graphql(`
  query SchedulePreview($id: ID!, $startAt: DateTime!, $timeZone: String!) {
    sequence(id: $id) {
      schedulePreview(startAt: $startAt, timeZone: $timeZone) {
        followUp {
          id
          subject
          conditionSegment {
            name
          }
        }
        sendAt
        reason
      }
    }
  }
`);

/** Each send on a calendar, and below it with its reason. */
export function PlannedSends(variables: {
  id: string;
  startAt: string;
  timeZone: string;
}): ReactElement {
  const { startAt, timeZone } = variables;
  const query = useQuery({ query: SchedulePreviewQuery, variables });
  const [chosenDay, setChosenDay] = useState<string>();
  const list = useRef<HTMLOListElement>(null);
  const dayOf = (instant: string): string =>
    Temporal.Instant.from(instant).toZonedDateTimeISO(timeZone).toPlainDate().toString();

  return (
    <QueryView query={query}>
      {({ sequence }) => {
        const sends = sequence?.schedulePreview ?? [];
        const sendDays = sends.map(({ sendAt }) => dayOf(sendAt));
        if (sends.length === 0) {
          return (
            <p className="text-muted">
              They would get nothing yet. Drafts are not sent until you publish them.
            </p>
          );
        }
        return (
          <div className="-m-4 divide-y">
            <SendCalendar
              startDay={dayOf(startAt)}
              sendDays={sendDays}
              chosenDay={chosenDay}
              onChoose={(day) => {
                setChosenDay(day);
                list.current?.children[sendDays.indexOf(day)]?.scrollIntoView({ block: "nearest" });
              }}
            />
            <ol ref={list} className="p-2">
              {sends.map(({ followUp, sendAt, reason }, index) => (
                <li
                  key={followUp.id}
                  aria-current={sendDays[index] === chosenDay ? "date" : undefined}
                  className="rounded-lg p-2 text-[13px] aria-[current]:bg-accent-soft"
                >
                  <time dateTime={sendAt} className="font-semibold tabular-nums">
                    {formatDateTime(sendAt, timeZone)}
                  </time>
                  <p className="truncate">{followUp.subject}</p>
                  <p className="wrap-anywhere text-muted">
                    {reason}
                    {followUp.conditionSegment &&
                      ` This assumes they are in “${followUp.conditionSegment.name}”.`}
                  </p>
                </li>
              ))}
            </ol>
          </div>
        );
      }}
    </QueryView>
  );
}
