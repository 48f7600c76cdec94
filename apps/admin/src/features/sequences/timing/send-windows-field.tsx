import { Plus, X } from "lucide-react";
import { ToggleGroup } from "radix-ui";
import { useId, type ReactElement } from "react";
import { useController, useFieldArray, useFormState } from "react-hook-form";
import { Button, IconButton } from "@/ui/buttons/button";
import { FieldError } from "@/ui/forms/field";
import { Input } from "@/ui/forms/input";
import { dayName, weekdays, type SendWindow } from "./send-window";

interface Values {
  sendWindows: SendWindow[];
}

// A phone opens its picker on a tap, and has no room for the icon beside "09:00 AM".
const timeField = "max-w-32 max-sm:[&::-webkit-calendar-picker-indicator]:hidden";

/** Edits `sendWindows` of the form around it. */
export function SendWindowsField(): ReactElement {
  const { fields, append, remove } = useFieldArray<Values>({ name: "sendWindows" });
  const errors = useFormState<Values>().errors.sendWindows;
  return (
    <fieldset className="min-w-0">
      <legend className="font-medium">Send windows</legend>
      <p className="mt-0.5 mb-3 text-[13px] text-muted">
        {fields.length === 0
          ? "It can go out on any day, at any hour. Add a window to keep it to certain times."
          : "It goes out only at these times, in each subscriber’s own time zone."}
      </p>
      {fields.map(({ id }, index) => (
        <WindowRow
          key={id}
          index={index}
          error={errors?.[index]?.message}
          onRemove={() => remove(index)}
        />
      ))}
      <Button
        icon={Plus}
        onClick={() => append({ days: weekdays.slice(0, 5), from: "09:00", until: "17:00" })}
      >
        Add a window
      </Button>
      {errors?.message && <FieldError>{errors.message}</FieldError>}
    </fieldset>
  );
}

function WindowRow({
  index,
  error,
  onRemove,
}: {
  index: number;
  error?: string;
  onRemove: () => void;
}): ReactElement {
  const errorId = useId();
  const path = `sendWindows.${index}` as const;
  const days = useController<Values, `${typeof path}.days`>({
    name: `${path}.days`,
    rules: { validate: (chosen) => chosen.length > 0 || "Choose at least one day." },
  });
  const rules = { required: "Give both times." };
  const from = useController<Values, `${typeof path}.from`>({ name: `${path}.from`, rules });
  const until = useController<Values, `${typeof path}.until`>({ name: `${path}.until`, rules });
  const message =
    [days, from, until].find(({ fieldState }) => fieldState.error)?.fieldState.error?.message ??
    error;

  return (
    <div role="group" aria-label={`Window ${index + 1}`} className="mb-3 rounded-lg border p-2.5">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2.5">
        <ToggleGroup.Root
          type="multiple"
          aria-label="Days"
          aria-invalid={days.fieldState.invalid}
          aria-describedby={errorId}
          value={days.field.value}
          onValueChange={(chosen) =>
            days.field.onChange(weekdays.filter((day) => chosen.includes(day)))
          }
          className="flex gap-1 max-sm:w-full"
        >
          {weekdays.map((day) => (
            <ToggleGroup.Item
              key={day}
              value={day}
              aria-label={dayName(day)}
              className="h-8 rounded-md bg-sunken text-xs font-medium text-muted hover:text-ink data-[state=on]:bg-accent data-[state=on]:text-on-accent max-sm:flex-1 sm:w-10"
            >
              {dayName(day).slice(0, 3)}
            </ToggleGroup.Item>
          ))}
        </ToggleGroup.Root>
        <div className="flex min-w-0 flex-1 basis-80 items-center gap-1.5">
          <Input
            type="time"
            aria-label="From"
            aria-invalid={from.fieldState.invalid}
            aria-describedby={errorId}
            className={timeField}
            {...from.field}
          />
          <span className="text-muted">to</span>
          <Input
            type="time"
            aria-label="Until"
            aria-invalid={until.fieldState.invalid}
            aria-describedby={errorId}
            className={timeField}
            {...until.field}
            // A time field has no 24:00. As the end of a window, 00:00 means the same.
            value={until.field.value.replace("24:00", "00:00")}
          />
          <IconButton icon={X} label="Remove this window" onClick={onRemove} className="ml-auto" />
        </div>
      </div>
      <div id={errorId}>{message && <FieldError>{message}</FieldError>}</div>
    </div>
  );
}
