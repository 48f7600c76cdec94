import type { DateOrder } from "../../../../platform/input/dates.ts";
import { quoted, type Findings } from "../files/findings.ts";
import { fallbackByName } from "./column-names.ts";
import type { Profile } from "./column-profile.ts";
import type { ColumnTarget, ImportOptions, Meaning } from "./import-options.ts";
import { choiceFor, DATE_TARGETS } from "./map-columns.ts";
import { planDateOrder } from "./plan-dates.ts";
import type { FieldPlanner, PlannedField } from "./plan-fields.ts";
import { planStatusColumn, type StatusReader } from "./plan-statuses.ts";
import { mentionsLeaving, senseConsent, type ConsentSign } from "./sense-consent.ts";
import { isStatusTarget } from "./statuses.ts";
import type { Survey } from "./survey-table.ts";

export interface PlannedValue {
  name: string;
  profile: Profile;
  field?: PlannedField;
  dateOrder: DateOrder | null;
}

export interface PlannedColumn extends PlannedValue {
  index: number;
  target: ColumnTarget;
  readStatus?: StatusReader;
  /** For a column that gives no status, but might. */
  consentSign?: ConsentSign | null;
  /** What a field also gives, where no other column does. */
  fallback?: ColumnTarget | undefined;
  attributes?: Map<string, PlannedValue>;
}

/** All that is needed to turn a table's rows into people. */
export interface TablePlan extends Omit<Survey, "columns"> {
  columns: PlannedColumn[];
  /** The status of everyone in it, whatever the columns say. */
  status: Meaning | null;
  /** Our own exports are read back exactly, with no tidying. */
  isVerbatim: boolean;
}

export function planColumns(
  survey: Survey,
  context: { targets: ColumnTarget[]; options: ImportOptions; findings: Findings },
  planner: FieldPlanner,
): PlannedColumn[] {
  const { targets, options, findings } = context;
  const taken = new Set<PlannedField>();

  return survey.columns.map((surveyed, index) => {
    const { name, profile } = surveyed;
    const target = targets[index] ?? "IGNORE";
    const column: PlannedColumn = { name, profile, index, target, dateOrder: null };
    if (target === "FIELD") {
      column.field = planner.fieldFor(name, profile, taken, choiceFor(survey, name, options));
      column.consentSign = senseConsent(surveyed);
      if (!choiceFor(survey, name, options)) planFallback(survey, column, context);
    } else if (target === "TAGS") {
      const example = [...profile.values.keys()].find(mentionsLeaving) ?? profile.leaving;
      if (example) column.consentSign = { kind: "remark", example };
    } else if (target === "ATTRIBUTES") {
      const filled = [...surveyed.attributes].filter(([, inner]) => inner.filled > 0);
      column.attributes = new Map(
        filled.map(([key, inner]) => [
          key,
          {
            name: key,
            profile: inner,
            field: planner.fieldFor(key, inner, taken),
            dateOrder: null,
          },
        ]),
      );
      const sign = senseConsent(surveyed);
      if (sign && sign.kind !== "flag") column.consentSign = { ...sign, kind: "remark" };
    } else if (isStatusTarget(target)) {
      column.readStatus = planStatusColumn(survey, surveyed, target, context);
    }

    if (DATE_TARGETS.includes(target) || (isStatusTarget(target) && target !== "DELETED")) {
      column.dateOrder = planDateOrder(survey, name, profile, options, findings);
      if (profile.hasZonelessTimes && !options.timeZone) {
        findings.warnings.push(
          "Times without a zone were read as UTC. Name a time zone if they are local.",
        );
      }
    }
    return column;
  });
}

/** A fallback is never worth a question, so dates whose order is unclear give none. */
function planFallback(
  survey: Survey,
  column: PlannedColumn,
  { targets, options }: { targets: ColumnTarget[]; options: ImportOptions },
): void {
  const fallback = survey.header
    ? fallbackByName(
        column.name,
        survey.columns.map(({ name }) => name),
      )
    : undefined;
  if (fallback !== "SUBSCRIBED_AT") {
    if (!targets.some((target) => target.endsWith("NAME"))) column.fallback = fallback;
    return;
  }
  const unasked: Findings = { questions: [], warnings: [] };
  column.dateOrder = planDateOrder(survey, column.name, column.profile, options, unasked);
  const isDated = targets.includes("SUBSCRIBED_AT") || targets.includes("CONSENT_AT");
  if (!isDated && unasked.questions.length === 0) column.fallback = fallback;
}

/** Runs last, since a field's type is known only when every table has been planned. */
export function planFieldValues(
  plan: TablePlan,
  survey: Survey,
  options: ImportOptions,
  findings: Findings,
): void {
  for (const value of plan.columns.flatMap((column) => [
    column,
    ...(column.attributes?.values() ?? []),
  ])) {
    const { ambiguousNumber, decimalMark, isNumbers } = value.profile;
    const isNumber = value.field?.type === "NUMBER";
    if (
      value.field &&
      ambiguousNumber &&
      !decimalMark &&
      !plan.isVerbatim &&
      (isNumber || isNumbers)
    ) {
      const outcome = isNumber
        ? "A point is read as a decimal point, and a comma is rejected"
        : "The column is kept as text";
      findings.warnings.push(
        `${quoted(ambiguousNumber)} under ${quoted(value.name)} could be two numbers. ${outcome}.`,
      );
    }
    if (value.field?.type !== "DATE") continue;
    value.dateOrder = planDateOrder(survey, value.name, value.profile, options, findings);
  }
}
