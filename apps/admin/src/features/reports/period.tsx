import type { ReactElement } from "react";
import { Segmented } from "@/ui/forms/segmented";
import { browserTimeZone } from "@/ui/forms/time-zones";
import { useUrlState } from "@/ui/navigation/use-url-state";

const periods = [
  { value: "7", label: "7 days" },
  { value: "30", label: "30 days" },
  { value: "90", label: "90 days" },
  { value: "364", label: "A year" },
];

/** A report's arguments, and the control that chooses them. */
export function usePeriod(): { period: { days: number; timeZone: string }; picker: ReactElement } {
  const [given, choose] = useUrlState("days");
  const days = periods.some(({ value }) => value === given) ? given : "30";
  return {
    period: { days: Number(days), timeZone: browserTimeZone() },
    picker: <Segmented label="Period" choices={periods} value={days} onChange={choose} />,
  };
}
