import {
  looksLikeDate,
  orderShownBy,
  readDate,
  readNumericDate,
  type DateOrder,
} from "../../../../platform/input/dates.ts";
import { marksFor, type DecimalMark } from "../../../../platform/input/numbers.ts";
import { yesOrNo } from "../../../../platform/input/yes-or-no.ts";
import { isEmptyValue } from "./empty-value.ts";
import { ANY_DATE } from "./statuses.ts";

export const MAX_DISTINCT = 100;
const EXAMPLES = 3;
/** After this many values with no date among them, a column is not searched for more. */
const SAMPLE_VALUES = 1000;

/** What the whole of a column looks like, in bounded memory. */
export interface Profile {
  filled: number;
  examples: string[];
  /** Rows by value, in lower case, for the first hundred values. */
  values: Map<string, number>;
  dates: number;
  /** Bare numbers that could be dates. */
  numericDates: number;
  hasTimes: boolean;
  hasZonelessTimes: boolean;
  /** An example date for each day and month order that the column suggests. */
  orders: Partial<Record<DateOrder | "EITHER", string>>;
  /** Whether every value is a number that would lose nothing as one, as 007 and +1555 would. */
  isNumbers: boolean;
  /** As far as any value shows it. */
  decimalMark: DecimalMark | null;
  /** A value like 1,234, which is ambiguous without that mark. */
  ambiguousNumber: string | null;
  isYesOrNo: boolean;
  /** A value past those hundred that speaks of unsubscribing. */
  leaving?: string;
}

export function emptyProfile(): Profile {
  return {
    filled: 0,
    examples: [],
    values: new Map(),
    dates: 0,
    numericDates: 0,
    hasTimes: false,
    hasZonelessTimes: false,
    orders: {},
    isNumbers: true,
    decimalMark: null,
    ambiguousNumber: null,
    isYesOrNo: true,
  };
}

export function observe(profile: Profile, cell: string): void {
  if (isEmptyValue(cell)) return count(profile, "");
  profile.filled++;
  if (profile.examples.length < EXAMPLES) {
    const example = [...cell.slice(0, 200)].slice(0, 100).join("");
    if (!profile.examples.includes(example)) profile.examples.push(example);
  }
  if (profile.isNumbers || profile.filled <= SAMPLE_VALUES) observeNumber(profile, cell);
  profile.isYesOrNo &&= cell.length > 1 && yesOrNo(cell) !== undefined;

  const mayHoldDates = profile.dates > 0 || profile.filled <= SAMPLE_VALUES;
  if (mayHoldDates && looksLikeDate(cell)) return observeDate(profile, cell);
  if (mayHoldDates && /^[\d.,]+$/.test(cell) && (readNumericDate(cell) ?? readDate(cell, null))) {
    profile.numericDates++;
  }
  count(profile, cell.slice(0, 100).toLowerCase());
}

function observeNumber(profile: Profile, cell: string): void {
  const [mark, other] = cell.length > 30 ? [] : marksFor(cell);
  if (!mark || /^(\+|-?0\d)/.test(cell) || /^\d{10}|(\d\D?){16}/.test(cell))
    profile.isNumbers = false;
  if (other && /[.,]/.test(cell)) profile.ambiguousNumber ??= cell;
  if (mark && !other && (profile.decimalMark ??= mark) !== mark) profile.isNumbers = false;
}

function observeDate(profile: Profile, cell: string): void {
  profile.dates++;
  count(profile, ANY_DATE);
  const order = orderShownBy(cell);
  if (order) profile.orders[order] ??= cell;
  if (profile.hasTimes || !cell.includes(":")) return;
  const date = readDate(cell, "DAY_FIRST") ?? readDate(cell, "MONTH_FIRST");
  profile.hasTimes = date !== null && date.wall % 86_400_000 !== 0;
  profile.hasZonelessTimes = profile.hasTimes && date?.offset === null;
}

function count({ values }: Profile, key: string): void {
  const rows = values.get(key);
  if (rows !== undefined || values.size < MAX_DISTINCT || key === "")
    values.set(key, (rows ?? 0) + 1);
}
