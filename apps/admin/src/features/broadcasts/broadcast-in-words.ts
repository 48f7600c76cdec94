import { countOf, formatDate, formatDateTime, formatNumber, joinWords } from "@/ui/format";
import type { Named } from "@/ui/forms/named-choices";
import type { Broadcast, Summary } from "./broadcast";

type Audience = Pick<Summary, "lists" | "segment"> & Partial<Omit<Broadcast, "figures">>;

/** Those of `ids` that are not among `things` have been deleted, and are still mentioned. */
function namesOf(
  noun: string,
  things: readonly Named[] = [],
  ids: readonly string[] = [],
): string[] {
  const deleted = ids.length - things.length;
  const names = things.map(({ name }) => name);
  if (deleted < 1) return names;
  return [...names, deleted === 1 ? `a deleted ${noun}` : countOf(deleted, `deleted ${noun}`)];
}

const quoted = (things: readonly Named[] = []): Named[] =>
  things.map(({ id, name }) => ({ id, name: `“${name}”` }));

/** "Daily English and Idioms, in “Keen readers”, except “Customer”". */
export function audienceInWords(audience: Audience): string {
  const lists = namesOf("list", audience.lists, audience.listIds);
  const segment = audience.segment
    ? `“${audience.segment.name}”`
    : audience.segmentId && "a deleted segment";
  if (lists.length === 0 && !segment) return "nobody yet";
  const excluded = [
    ...namesOf("list", quoted(audience.excludeLists), audience.excludeListIds),
    ...namesOf("segment", quoted(audience.excludeSegments), audience.excludeSegmentIds),
    ...namesOf("tag", quoted(audience.excludeTags), audience.excludeTagIds),
  ];
  return [
    joinWords(lists) || "all lists",
    segment && `only those in ${segment}`,
    excluded.length > 0 && `except ${joinWords(excluded)}`,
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
