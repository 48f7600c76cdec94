import { Clock } from "lucide-react";
import type { ReactElement } from "react";
import { useController, useWatch } from "react-hook-form";
import { Field } from "@/ui/forms/field";
import { Input, Select } from "@/ui/forms/input";
import { Card } from "@/ui/layout/card";
import type { SendWindow } from "./send-window";
import { SendWindowsField } from "./send-windows-field";
import { waitInWords, type WaitOrigin, type Wait } from "./wait-in-words";
import { WeekPicture } from "./week-picture";

export interface TimingValues {
  /** As typed. */
  delay: string;
  delayUnit: Wait["delayUnit"];
  sendWindows: SendWindow[];
}

const units = [
  { value: "MINUTES", label: "minutes" },
  { value: "HOURS", label: "hours" },
  { value: "DAYS", label: "days" },
];

const wholeNumber = /^\s*\d{1,9}\s*$/;
const notWhole = "Enter a whole number, or 0 for no wait.";

/** Edits the timing of the form around it. */
export function TimingFields({ previous }: { previous: WaitOrigin }): ReactElement {
  const { field: delay, fieldState } = useController<TimingValues, "delay">({
    name: "delay",
    rules: { required: notWhole, pattern: { value: wholeNumber, message: notWhole } },
  });
  const { field: unit } = useController<TimingValues, "delayUnit">({ name: "delayUnit" });
  const sendWindows = useWatch<TimingValues, "sendWindows">({ name: "sendWindows" });
  const wait = { delay: Number(delay.value), delayUnit: unit.value, sendWindows };

  return (
    <Card className="grid gap-x-10 gap-y-6 p-4 sm:p-5 lg:grid-cols-[1fr_17rem]">
      <div className="min-w-0 space-y-5">
        <h2 className="font-semibold">When it goes out</h2>
        <Field label="Wait" error={fieldState.error?.message}>
          {(props) => (
            <div className="flex flex-wrap items-center gap-2">
              <Input
                inputMode="numeric"
                autoComplete="off"
                className="max-w-20"
                {...props}
                {...delay}
              />
              <Select aria-label="Unit of time" choices={units} className="w-28" {...unit} />
              <span className="text-muted">after {previous}</span>
            </div>
          )}
        </Field>
        <SendWindowsField />
      </div>
      <div className="space-y-4 lg:border-l lg:pl-6">
        <p role="status" className="flex gap-2 font-medium">
          <Clock className="mt-0.5 size-4 shrink-0 text-accent" />
          {wholeNumber.test(delay.value) ? waitInWords(wait, previous) : "Enter how long to wait"}
        </p>
        <WeekPicture windows={sendWindows} />
      </div>
    </Card>
  );
}
