import { readDate, DATE_ORDERS, type DateOrder } from "../../../../platform/input/dates.ts";
import { quoted, type Findings } from "../files/findings.ts";
import type { Profile } from "./column-profile.ts";
import { type ImportOptions } from "./import-options.ts";
import type { Survey } from "./survey-table.ts";

const IN_WORDS = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

/**
 * Whether day or month comes first in a column: from the options, the values, or the source's
 * format.
 */
export function planDateOrder(
  { columns, layout }: Survey,
  name: string,
  { orders }: Profile,
  options: ImportOptions,
  { questions }: Findings,
): DateOrder | null {
  if (options.dateOrder) return options.dateOrder;
  const [shown, contrary] = DATE_ORDERS.filter((order) => orders[order]);
  if (shown && !contrary) return shown;
  const example = orders.EITHER ?? orders.DAY_FIRST;
  if (!example) return null;

  if (!shown) {
    const elsewhere = DATE_ORDERS.filter((order) =>
      columns.some(({ profile }) => markOf(profile.orders[order]) === markOf(example)),
    );
    if (elsewhere[0] && !elsewhere[1]) return elsewhere[0];
    if (!elsewhere[0] && layout?.dates?.spelling.test(example)) return layout.dates.order;
  }
  const label = (order: DateOrder): string => {
    const date = readDate(example, order);
    const reading = date ? `: ${example} is ${IN_WORDS.format(date.wall)}` : "";
    return `${order === "DAY_FIRST" ? "Day" : "Month"} first${reading}`;
  };
  questions.push({
    kind: "DATE_ORDER",
    column: name,
    value: example,
    message: shown
      ? `${quoted(name)} has dates with the day first, like ${quoted(orders.DAY_FIRST ?? "")}, and with the month first, like ${quoted(orders.MONTH_FIRST ?? "")}. Which is right?`
      : `In ${quoted(name)}, does the date ${quoted(example)} have the day or the month first?`,
    choices: DATE_ORDERS.map((value) => ({ value, label: label(value) })),
  });
  return null;
}

function markOf(date: string | undefined): string | undefined {
  return date?.match(/\D/)?.[0];
}
