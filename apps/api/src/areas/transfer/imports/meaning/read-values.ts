import type { FollowUp } from "@dripline/db";
import { momentOf, readDate, readNumericDate } from "../../../../platform/input/dates.ts";
import { readNumber } from "../../../../platform/input/numbers.ts";
import { yesOrNo } from "../../../../platform/input/yes-or-no.ts";
import { parseFieldValue, type FieldValue } from "../../../audience/index.ts";
import { quoted } from "../files/findings.ts";
import { namesABirthday } from "./column-names.ts";
import { isEmptyValue } from "./empty-value.ts";
import type { Person } from "./person.ts";
import type { PlannedValue } from "./plan-table.ts";

/** Reports a value that cannot be read, and gives nothing in its place. */
export type ReportProblem = (problem: string) => undefined;

/** The published follow-ups of a sequence, in order. */
export type FollowUps = Pick<FollowUp, "id" | "subject">[];

export function readMoment(
  { name, dateOrder }: PlannedValue,
  cell: string,
  timeZone: string | null | undefined,
  reportProblem: ReportProblem,
): string | undefined {
  if (isEmptyValue(cell)) return undefined;
  const date = readDate(cell, dateOrder) ?? readNumericDate(cell);
  return date
    ? momentOf(date, timeZone)
    : reportProblem(`${quoted(cell)} under ${quoted(name)} is not a date.`);
}

export function readField(
  { name, field, dateOrder, profile }: PlannedValue,
  cell: string,
  reportProblem: ReportProblem,
): FieldValue | undefined {
  if (!field || cell === "" || (field.type !== "TEXT" && isEmptyValue(cell))) return undefined;
  const isNot = (kind: string): undefined =>
    reportProblem(`${quoted(cell)} under ${quoted(name)} is not ${kind}.`);
  if (field.type === "BOOLEAN") return yesOrNo(cell) ?? isNot("yes or no");
  if (field.type === "NUMBER") {
    // With nothing else to go by, a point is a decimal point; the preview says so.
    const mark = profile.decimalMark ?? (cell.includes(",") ? null : ".");
    return readNumber(cell, mark) ?? isNot("clearly one number");
  }
  const date = field.type === "DATE" && (readDate(cell, dateOrder) ?? readNumericDate(cell));
  const parsed = parseFieldValue(
    field.type,
    date ? dayOf(date.wall, cell, [name, field.label]) : cell,
  );
  if (parsed.ok) return parsed.value ?? undefined;
  return field.type === "DATE"
    ? isNot("a date")
    : reportProblem(`The text under ${quoted(name)} is too long. ${parsed.reason}`);
}

/** Nobody was born in the future, so the "45" of a birthday is 1945. */
function dayOf(wall: number, cell: string, names: string[]): string {
  const date = new Date(wall);
  if (wall > Date.now() && !/\d{4}/.test(cell) && names.some(namesABirthday))
    date.setUTCFullYear(date.getUTCFullYear() - 100);
  return date.toISOString().slice(0, 10);
}

/** A number counts the published follow-ups from 1, and 0 is none yet. */
export function readFollowUp(
  followUps: FollowUps,
  cell: string,
  reportProblem: ReportProblem,
): Person["lastFollowUp"] {
  if (isEmptyValue(cell) || cell === "0") return undefined;
  const number = /^#?(\d+)(\.0+)?$/.exec(cell)?.[1];
  const matches = followUps.filter(({ subject }, index) =>
    number ? index + 1 === Number(number) : subject.trim().toLowerCase() === cell.toLowerCase(),
  );
  const [match, another] = matches;
  if (another)
    return reportProblem(`Several follow-ups have the subject ${quoted(cell)}. Use its number.`);
  if (!match) return reportProblem(`The sequence has no published follow-up ${quoted(cell)}.`);
  return { id: match.id, position: followUps.indexOf(match) };
}
