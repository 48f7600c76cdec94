import { Fragment, type ReactElement } from "react";
import { dayName, minutesPerDay, openSpans, weekdays, type SendWindow } from "./send-window";
import { windowsInWords } from "./wait-in-words";

const share = (minutes: number): string => `${(minutes / minutesPerDay) * 100}%`;

export function WeekPicture({ windows }: { windows: readonly SendWindow[] }): ReactElement {
  return (
    <div
      role="img"
      aria-label={`May be sent ${windowsInWords(windows) || "at any time"}`}
      className="grid grid-cols-[auto_1fr] content-start items-center gap-x-2 gap-y-1 text-[11px]/3 text-muted"
    >
      {weekdays.map((day) => (
        <Fragment key={day}>
          <span>{dayName(day).slice(0, 3)}</span>
          <span className="relative h-3 overflow-hidden rounded-sm bg-sunken">
            {windows.length === 0 && <span className="absolute inset-0 bg-accent/25" />}
            {openSpans(windows, day).map(({ start, end }, index) => (
              <span
                key={index}
                className="absolute inset-y-0 min-w-px bg-accent"
                style={{ left: share(start), width: share(end - start) }}
              />
            ))}
          </span>
        </Fragment>
      ))}
      <span className="col-start-2 flex justify-between pt-0.5 tabular-nums">
        {["00", "06", "12", "18", "24"].map((hour) => (
          <span key={hour}>{hour}</span>
        ))}
      </span>
    </div>
  );
}
