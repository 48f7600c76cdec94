import { Prisma, type FieldType } from "@dripline/db";
import { addSeconds, DAY } from "../../../platform/clock.ts";
import { searchText } from "../../../platform/database/search-text.ts";
import { readAddress } from "../../../platform/input/addresses.ts";
import { typedNumber } from "../../../platform/input/typed-values.ts";
import { parseFieldValue, type FieldValue } from "../fields/field-values.ts";
import { searchCondition } from "../subscribers/search-condition.ts";
import type { Condition, Operator } from "./filter.ts";

const { sql } = Prisma;

/** What is wrong with one condition, and in which of its parts. */
export class ConditionError extends Error {
  readonly part: keyof Condition;

  constructor(part: keyof Condition, message: string) {
    super(message);
    this.part = part;
  }
}

/** Each negative operator means exactly "not" its positive one, so a person with no value passes it. */
export const OPPOSITES: Partial<Record<Operator, Operator>> = {
  IS_NOT: "IS",
  DOES_NOT_CONTAIN: "CONTAINS",
  IS_NOT_SET: "IS_SET",
  NOT_WITHIN_DAYS: "WITHIN_DAYS",
};

export type Comparisons = Partial<Record<Operator, () => Prisma.Sql>>;

function typedValue(type: FieldType, text: string | null): FieldValue {
  const parsed = parseFieldValue(type, text);
  if (!parsed.ok) throw new ConditionError("value", parsed.reason);
  if (parsed.value === null) throw new ConditionError("value", "Enter a value.");
  return parsed.value;
}

export function daysAgo(text: string | null, now: Date): Date {
  const days = typedNumber.safeParse(text).data ?? 0;
  // 1.000 may be meant as a thousand.
  if (!Number.isInteger(days) || days < 1 || days > 9999 || text?.includes("."))
    throw new ConditionError("value", "Enter a number of days from 1 to 9999.");
  return addSeconds(now, -days * DAY);
}

export function oneOf<Choice extends string>(
  choices: readonly [Choice, ...Choice[]],
  text: string | null,
): Choice {
  const choice = text ? choices.find((each) => each === text) : choices[0];
  if (!choice) throw new ConditionError("value", `Choose one of ${choices.join(", ")}.`);
  return choice;
}

function textComparisons(
  text: Prisma.Sql,
  value: string | null,
  searched = sql`comparable(${text})`,
): Comparisons {
  const wanted = (): string => String(typedValue("TEXT", value));
  return {
    IS: () => sql`comparable(${text}) = comparable(${wanted()})`,
    CONTAINS: () => sql`${searched} LIKE comparable(${`%${searchText(wanted())}%`})`,
    IS_SET: () => sql`${text} IS NOT NULL`,
  };
}

/** Whoever matches by address or name is also found by a search, which has an index. */
function narrowedBySearch(plain: Comparisons, value: string | null): Comparisons {
  // A shorter search means something else.
  const search = (searchText(value)?.length ?? 0) > 2 ? searchCondition(value) : null;
  const narrowed = (operator: "IS" | "CONTAINS") => () => sql`${plain[operator]?.()} AND ${search}`;
  return search ? { ...plain, IS: narrowed("IS"), CONTAINS: narrowed("CONTAINS") } : plain;
}

export function nameComparisons(value: string | null): Comparisons {
  return narrowedBySearch(textComparisons(sql`s."name"`, value), value);
}

export function addressComparisons(value: string | null): Comparisons {
  const asText = textComparisons(sql`s."email"`, value, sql`comparable_address(s."email")`);
  const whole = readAddress(value ?? "");
  return {
    ...narrowedBySearch(asText, value),
    ...(whole.ok && { IS: () => sql`s."email" = ${whole.address}` }),
  };
}

/** `day` is `YYYY-MM-DD` text, which sorts as dates do and can never fail a cast. */
export function dayComparisons(day: Prisma.Sql, value: string | null, now: Date): Comparisons {
  const dayOf = (moment: Date): string => moment.toISOString().slice(0, 10);
  return {
    IS: () => sql`${day} = ${typedValue("DATE", value)}`,
    BEFORE: () => sql`${day} < ${typedValue("DATE", value)}`,
    AFTER: () => sql`${day} > ${typedValue("DATE", value)}`,
    WITHIN_DAYS: () => sql`${day} BETWEEN ${dayOf(daysAgo(value, now))} AND ${dayOf(now)}`,
  };
}

export function fieldComparisons(
  key: string,
  type: FieldType,
  value: string | null,
  now: Date,
): Comparisons {
  const json = sql`s."fields"->${key}::text`;
  const text = sql`s."fields"->>${key}::text`;
  const wanted = (): Prisma.Sql => sql`${JSON.stringify(typedValue(type, value))}::jsonb`;
  const IS_SET = (): Prisma.Sql => sql`${json} IS NOT NULL`;
  switch (type) {
    case "TEXT":
      return textComparisons(text, value);
    case "DATE":
      return { ...dayComparisons(text, value, now), IS_SET };
    case "BOOLEAN":
      return { IS: () => sql`${json} = ${wanted()}`, IS_SET };
    case "NUMBER":
      return {
        IS: () => sql`${json} = ${wanted()}`,
        GREATER_THAN: () => sql`${json} > ${wanted()}`,
        LESS_THAN: () => sql`${json} < ${wanted()}`,
        IS_SET,
      };
  }
}
