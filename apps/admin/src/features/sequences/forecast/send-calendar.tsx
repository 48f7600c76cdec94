import clsx from "clsx";
import type { ReactElement } from "react";
import { countOf, formatDay } from "@/ui/format";
import { dayName, weekdays } from "../timing/send-window";
import { calendarMonths } from "./calendar-months";

interface Props {
  startDay: string;
  /** One for each email, as `YYYY-MM-DD`. */
  sendDays: readonly string[];
  chosenDay?: string;
  onChoose: (day: string) => void;
}

export function SendCalendar(props: Props): ReactElement {
  return (
    <div
      role="group"
      aria-label="Calendar"
      className="relative max-h-96 space-y-3 overflow-y-auto p-4"
    >
      {calendarMonths([props.startDay, ...props.sendDays]).map(({ firstDay, weeks }) => (
        <table key={firstDay} className="w-full table-fixed text-center text-xs tabular-nums">
          <caption className="mb-1 text-left text-[13px] font-semibold">
            {formatDay(firstDay, { month: "long", year: "numeric" })}
          </caption>
          <thead>
            <tr className="h-6 text-muted">
              {weekdays.map((weekday) => (
                <th key={weekday} scope="col" abbr={dayName(weekday)} className="font-normal">
                  {dayName(weekday).slice(0, 2)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {weeks.map((week) => (
              <tr key={week.join()} className="h-8">
                {week.map((day, column) => (
                  <td key={column}>{day && <Day day={day} {...props} />}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      ))}
    </div>
  );
}

function Day({
  day,
  startDay,
  sendDays,
  chosenDay,
  onChoose,
}: Props & { day: string }): ReactElement {
  const count = sendDays.filter((each) => each === day).length;
  const circle = "relative mx-auto grid size-7 place-items-center rounded-full";
  const number = Number(day.slice(-2));
  if (count === 0) {
    return (
      <span
        className={clsx(
          circle,
          "text-muted",
          day === startDay && "border border-dashed border-accent",
        )}
      >
        {number}
      </span>
    );
  }
  const label = `${formatDay(day)}: ${countOf(count, "email")}`;
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      aria-pressed={day === chosenDay}
      onClick={() => onChoose(day)}
      className={clsx(
        circle,
        "bg-accent font-semibold text-on-accent ring-ink ring-offset-1 ring-offset-surface aria-pressed:ring-2",
      )}
    >
      {number}
      {count > 1 && (
        <span className="absolute -top-1 -right-2 min-w-4 rounded-full bg-ink px-0.5 text-[10px]/4 text-surface">
          {count}
        </span>
      )}
    </button>
  );
}
