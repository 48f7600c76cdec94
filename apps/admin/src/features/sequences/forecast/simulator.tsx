import { useState, type ReactElement } from "react";
import { Temporal } from "temporal-polyfill";
import { useCurrentList } from "@/features/lists/current-list";
import { Field } from "@/ui/forms/field";
import { Input, Select } from "@/ui/forms/input";
import { timeZoneChoices } from "@/ui/forms/time-zones";
import { Card } from "@/ui/layout/card";
import type { Sequence } from "../sequence";
import { PlannedSends } from "./planned-sends";

/** When each email would reach someone who joins at a chosen moment, and why then. */
export function Simulator({ sequence }: { sequence: Sequence }): ReactElement {
  const list = useCurrentList();
  const [timeZone, setTimeZone] = useState(list.timeZone);
  const [joinsAt, setJoinsAt] = useState(() =>
    Temporal.Now.plainDateTimeISO(timeZone).toString({ smallestUnit: "minute" }),
  );
  // A year is typed digit by digit, and passes through 0002, 0020 and 0202.
  const complete = /^2\d{3}-/.test(joinsAt);

  return (
    <Card role="region" aria-label="Simulator" className="min-w-0 divide-y">
      <div className="space-y-3 p-4">
        <div>
          <h2 className="font-semibold">Simulator</h2>
          <p className="mt-0.5 text-[13px] text-muted">
            When each email goes out{sequence.paused && " once it is resumed"}, and why.
          </p>
        </div>
        <Field
          label={`If someone ${sequence.trigger === "JOIN" ? "joins" : "starts"} on`}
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
          <PlannedSends
            id={sequence.id}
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
