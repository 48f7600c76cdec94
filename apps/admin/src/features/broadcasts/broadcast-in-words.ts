import { countOf, formatDate, formatDateTime, formatNumber, joinWords } from "@/ui/format";
import type { Named } from "@/ui/forms/named-choices";
import type { Broadcast, Summary } from "./broadcast";

type Exclusions = Partial<Pick<Broadcast, "excludeLists" | "excludeSegments" | "excludeTags">>;

const namesOf = (things: readonly Named[] = []): string[] => things.map(({ name }) => name);

/** "Daily English and Idioms, in “Keen readers”, except “Customer”". */
export function audienceInWords({
  lists,
  segment,
  ...rest
}: Pick<Summary, "lists" | "segment"> & Exclusions): string {
  if (lists.length === 0 && !segment) return "nobody yet";
  const excluded = [rest.excludeLists, rest.excludeSegments, rest.excludeTags].flatMap(namesOf);
  return [
    joinWords(namesOf(lists)) || "all lists",
    segment && `only those in “${segment.name}”`,
    excluded.length > 0 && `except ${joinWords(excluded.map((name) => `“${name}”`))}`,
  ]
    .filter(Boolean)
    .join(", ");
}

export function scheduleInWords({
  sendAt,
  localSendAt,
}: Pick<Summary, "sendAt" | "localSendAt">): string {
  if (localSendAt) return `${formatDateTime(`${localSendAt}Z`, "UTC")} in each reader’s time zone`;
  return sendAt ? formatDateTime(sendAt) : "";
}

export function dateInWords({ status, startedAt, updatedAt, ...when }: Summary): string {
  if (startedAt) return formatDate(startedAt);
  return status === "DRAFT" || status === "CANCELLED"
    ? `Edited ${formatDate(updatedAt)}`
    : scheduleInWords(when);
}

/** "250 a second, about 4 minutes left". */
export function paceInWords({ perSecond, secondsLeft }: Broadcast["pace"]): string | null {
  if (perSecond === 0) return null;
  const rate =
    perSecond >= 1
      ? `${formatNumber(Math.round(perSecond))} a second`
      : `${Math.ceil(perSecond * 60)} a minute`;
  if (secondsLeft === null) return rate;
  if (secondsLeft < 60) return `${rate}, under a minute left`;
  const minutes = Math.round(secondsLeft / 60);
  return `${rate}, about ${minutes < 120 ? countOf(minutes, "minute") : countOf(Math.round(minutes / 60), "hour")} left`;
}
