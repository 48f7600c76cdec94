import { isIP } from "node:net";
import { normaliseAddress } from "@dripline/mailer/addresses";
import { LRUCache } from "lru-cache";
import { canonicalTimeZone } from "../../../../platform/input/time-zone.ts";
import { quoted } from "../files/findings.ts";
import { LIMITS } from "../files/limits.ts";
import { splitNamedAddress } from "../files/named-addresses.ts";
import { NO_RESULT } from "../files/table.ts";
import { cleanCell, oneLine, readAttributes, splitTags } from "./cell-values.ts";
import { isEmptyValue } from "./empty-value.ts";
import type { ColumnTarget, ImportOptions } from "./import-options.ts";
import type { Person } from "./person.ts";
import type { PlannedValue, TablePlan } from "./plan-table.ts";
import { readRowStatus } from "./read-row-status.ts";
import {
  readField,
  readFollowUp,
  readMoment,
  type FollowUps,
  type ReportProblem,
} from "./read-values.ts";
import { isOptOut, statusWord } from "./statuses.ts";
import { isTooWide } from "./survey-table.ts";

const MAX_NAME_LENGTH = 200;
const MAX_TAG_LENGTH = 100;
const MAX_TAGS = 500;
const zones = new LRUCache<string, string>({
  max: 1000,
  memoMethod: (text) => canonicalTimeZone(text) ?? "",
});

export interface RowSettings {
  options: ImportOptions;
  /** Null when nobody is to be placed in a sequence. */
  followUps: FollowUps | null;
}

/**
 * A person, perhaps missing a value that `remark` explains; or the reason why the row is rejected.
 */
export type RowOutcome = { person: Person; remark?: string } | { reason: string; email?: string };

export function readPerson(plan: TablePlan, rawCells: string[], settings: RowSettings): RowOutcome {
  const problems: string[] = [];
  const reportProblem: ReportProblem = (problem) => void problems.push(problem);
  const cells = rawCells.map((cell) =>
    cell.length > LIMITS.cellCharacters
      ? (reportProblem(
          `A cell has more than ${LIMITS.cellCharacters.toLocaleString("en")} characters.`,
        ) ?? "")
      : cleanCell(cell, plan.isVerbatim),
  );

  const written = cells[plan.columns.find(({ target }) => target === "EMAIL")?.index ?? 0] ?? "";
  const namedAddress = splitNamedAddress(written);
  if (namedAddress.address === "")
    return { reason: problems[0] ?? "The row has no email address." };
  if (/^\/o=/i.test(written))
    return { reason: "This is a path inside Exchange, not an email address." };
  const address = normaliseAddress(namedAddress.address);
  if (!address.ok) return { reason: address.reason };
  const email = address.address;

  const { membership, suppression, changedAt, isLeftOut, problem } = readRowStatus(
    plan,
    cells,
    settings.options.timeZone,
  );
  const hasLeft = membership === "UNSUBSCRIBED" || suppression !== undefined;
  if (isTooWide({ line: 0, cells }, plan.columns.length)) {
    // Its values are under the wrong headers, but an opt-out must never be lost.
    const reason = "The row has more cells than the header. A value may have a separator in it.";
    if (hasLeft) return { person: { email, membership, suppression }, remark: reason };
    if (cells.some((cell) => isOptOut(statusWord(cell))))
      return { person: { email, membership: "UNSUBSCRIBED" }, remark: reason };
    return { reason, email };
  }
  if (isLeftOut && !hasLeft)
    return { reason: "The row is marked as deleted, or its status is one to leave out.", email };
  if (problem) reportProblem(problem);

  const person: Person = { email, membership, suppression };
  const remark = readDetails(person, plan, cells, settings, reportProblem);
  if (!person.name && namedAddress.name) person.name = oneLine(namedAddress.name);
  if (person.name && person.name.length > MAX_NAME_LENGTH)
    person.name = reportProblem(`The name has more than ${MAX_NAME_LENGTH} characters.`);
  // In other services' files, the time and IP of consent are those of the sign-up, not of leaving.
  if (membership === "UNSUBSCRIBED" && !plan.isVerbatim)
    person.consent = changedAt ? { at: changedAt } : undefined;
  else if (changedAt) person.consent = { at: changedAt, ...person.consent };

  const [first] = problems;
  return first && !hasLeft ? { reason: first, email } : { person, remark: first ?? remark };
}

/**
 * Fills in all but the address and the status. Gives a remark on a problem too minor to reject the
 * row.
 */
function readDetails(
  person: Person,
  { columns, layout, isVerbatim }: TablePlan,
  cells: string[],
  { options, followUps }: RowSettings,
  reportProblem: ReportProblem,
): string | undefined {
  const values: Partial<Record<ColumnTarget, string>> = {};
  const tags = [...(options.tags ?? [])];
  let remark: string | undefined;
  function setField(value: PlannedValue | undefined, cell: string): void {
    const read = value && readField(value, cell, reportProblem);
    if (value?.field && read !== undefined) (person.fields ??= {})[value.field.key] = read;
  }

  for (const column of columns) {
    const { target, name, fallback } = column;
    const cell = cells[column.index] ?? "";
    if (cell === "" || cell === NO_RESULT || target === "IGNORE" || values[target]) continue;
    if (fallback) {
      values[fallback] ??=
        fallback === "SUBSCRIBED_AT"
          ? readMoment(column, cell, options.timeZone, () => undefined)
          : cell;
    }
    if (target === "FIELD") setField(column, cell);
    else if (target === "TAGS") tags.push(...splitTags(cell, layout?.tagSeparator, isVerbatim));
    else if (target === "ATTRIBUTES" && !isEmptyValue(cell)) {
      const entries =
        readAttributes(cell) ??
        reportProblem(
          `The text under ${quoted(name)} is not a JSON object, or is nested too deeply.`,
        );
      for (const [key, value] of entries ?? []) setField(column.attributes?.get(key), value);
    } else if (target.endsWith("_AT"))
      values[target] = readMoment(column, cell, options.timeZone, reportProblem);
    else if (target === "TIME_ZONE" || target === "CONSENT_IP") {
      values[target] =
        target === "TIME_ZONE" ? zones.memo(cell.slice(0, 100)) : isIP(cell) ? cell : "";
      const kind = target === "TIME_ZONE" ? "a time zone such as Europe/London" : "an IP address";
      if (!values[target] && !isEmptyValue(cell))
        remark = `${quoted(cell)} under ${quoted(name)} is not ${kind}.`;
    } else values[target] = cell;
  }

  const name = values.NAME ?? [values.FIRST_NAME, values.MIDDLE_NAME, values.LAST_NAME].join(" ");
  person.name = (isVerbatim ? name.replace(/[\r\n]+/g, " ").trim() : oneLine(name)) || undefined;
  person.timeZone = values.TIME_ZONE || undefined;
  person.subscribedAt = values.SUBSCRIBED_AT ?? values.CONSENT_AT;
  if (tags.length > MAX_TAGS || tags.some((tag) => tag.length > MAX_TAG_LENGTH)) {
    reportProblem(`A row can have ${MAX_TAGS} tags, of at most ${MAX_TAG_LENGTH} characters each.`);
  } else if (tags.length > 0) person.tags = [...new Set(tags)];
  if (values.CONSENT_AT || values.CONSENT_IP || values.CONSENT_SOURCE) {
    person.consent = { ip: values.CONSENT_IP || undefined, source: values.CONSENT_SOURCE };
    if (values.CONSENT_AT) person.consent.at = values.CONSENT_AT;
  }
  if (person.suppression) {
    person.suppression.at ??= values.SUPPRESSED_AT;
    person.suppression.detail = values.SUPPRESSION_DETAIL;
  }
  const last = followUps && readFollowUp(followUps, values.LAST_FOLLOW_UP ?? "", reportProblem);
  if (last) person.lastFollowUp = { ...last, at: values.LAST_FOLLOW_UP_AT };
  return remark;
}
