import type { FieldDefinition } from "../../exports/field-headers.ts";
import type { FileSource } from "../files/file-source.ts";
import { quoted, type Findings } from "../files/findings.ts";
import { LIMITS, unreadable } from "../files/limits.ts";
import { openTables } from "../files/open-tables.ts";
import type { Table } from "../files/table.ts";
import { audienceFiles, statusByName } from "./file-names.ts";
import { HEAD_ROWS } from "./find-header.ts";
import type { ImportOptions } from "./import-options.ts";
import { DRIPLINE } from "./layouts.ts";
import { choiceFor, findEmailColumn, mapColumns } from "./map-columns.ts";
import { cautionAbout, mentionsOfLeaving } from "./passed-over.ts";
import { createFieldPlanner, type PlannedField } from "./plan-fields.ts";
import { answerForFile, planFileStatus } from "./plan-statuses.ts";
import { planColumns, planFieldValues, type TablePlan } from "./plan-table.ts";
import { isOptOut } from "./statuses.ts";
import { surveyHead, surveyRows, type Survey } from "./survey-table.ts";

export interface ImportPlan extends Findings {
  options: ImportOptions;
  tables: TablePlan[];
  /** Files and sheets that are not read. */
  skipped: string[];
  /** The workspace's fields, and those that the import will add. */
  fields: PlannedField[];
  rowCount: number;
}

export interface PlanSettings {
  fields?: FieldDefinition[];
  /** Called now and then. It may throw, to stop. */
  onProgress?: (rows: number) => Promise<void>;
}

const ROWS_BETWEEN_REPORTS = 10_000;
const MAX_COLUMNS_IN_ALL = 10 * LIMITS.columns;

/** Reads a file through once, and works out what it means or what must be asked. */
export async function planImport(
  file: FileSource,
  options: ImportOptions,
  { fields = [], onProgress }: PlanSettings = {},
): Promise<ImportPlan> {
  const planner = createFieldPlanner(fields);
  const plan: ImportPlan = {
    options,
    tables: [],
    skipped: [],
    fields: planner.fields,
    rowCount: 0,
    questions: [],
    warnings: [],
  };

  function countRow(): Promise<void> | undefined {
    if (++plan.rowCount > LIMITS.rows) {
      throw unreadable(
        `The file has more than ${LIMITS.rows.toLocaleString("en")} rows. Split it.`,
      );
    }
    return plan.rowCount % ROWS_BETWEEN_REPORTS === 0 ? onProgress?.(plan.rowCount) : undefined;
  }

  const surveys = new Map<TablePlan, Survey>();
  let columnCount = 0;
  for (const table of await chooseTables(file, plan)) {
    const survey = await surveyHead(table);
    const email = survey ? findEmailColumn(survey, options, plan) : -1;
    if (!survey || email < 0) {
      plan.skipped.push(table.name);
      continue;
    }
    if ((columnCount += survey.columns.length) > MAX_COLUMNS_IN_ALL) {
      throw unreadable(
        `The tables of ${quoted(file.name)} have more than ${MAX_COLUMNS_IN_ALL} columns in all.`,
      );
    }
    await surveyRows(survey, email, countRow);
    const context = { targets: mapColumns(survey, email, options, plan), options, findings: plan };
    const status = planFileStatus(survey, file.name, context);
    const columns = planColumns(survey, context, planner);
    surveys.set({ ...survey, columns, status, isVerbatim: survey.layout === DRIPLINE }, survey);
  }
  plan.tables = [...surveys.keys()];
  for (const [table, survey] of surveys) planFieldValues(table, survey, options, plan);

  checkPlan(file.name, plan, [...surveys.values()]);
  plan.warnings = [...new Set([...plan.warnings, ...remarks(plan)])];
  plan.questions = [
    ...new Map(
      plan.questions.map((each) => {
        const subject = each.kind === "DATE_ORDER" ? [] : [each.file, each.column, each.value];
        return [JSON.stringify([each.kind, ...subject]), each];
      }),
    ).values(),
  ];
  return plan;
}

async function chooseTables(file: FileSource, plan: ImportPlan): Promise<Table[]> {
  const { options, skipped } = plan;
  const isWanted = (name: string, byDefault: boolean): boolean => {
    const answer = answerForFile(name, options);
    const wanted = answer ? answer !== "SKIP" : byDefault;
    if (!wanted) skipped.push(name);
    return wanted;
  };
  const choose = (names: string[]): string[] => {
    const audience = new Set(audienceFiles(names));
    return names.filter((name) => isWanted(name, audience.has(name)));
  };
  const tables = await openTables(file, { ...options, choose }, plan);
  return tables.filter(({ name, isHidden }) =>
    isWanted(name, !isHidden || statusByName(name) !== null),
  );
}

/** An option that matches nothing is a typing mistake, and ignoring it could mail an opt-out. */
function checkPlan(
  name: string,
  { options, tables, skipped, rowCount, questions }: ImportPlan,
  surveys: Survey[],
): void {
  if (tables.length === 0 && questions.length === 0) {
    throw unreadable(
      `No column of email addresses was found in the first ${HEAD_ROWS} rows of ${quoted(name)}. Give that column the header "email", and check the separator.`,
    );
  }
  if (tables.length > 0 && rowCount <= tables.filter((table) => table.header).length) {
    throw unreadable(`${quoted(name)} has a header but no rows.`);
  }
  for (const choice of options.columns ?? []) {
    const isUsed = surveys.some((survey) =>
      survey.columns.some((column) => choiceFor(survey, column.name, { columns: [choice] })),
    );
    if (!isUsed) throw unreadable(`${quoted(name)} has no column named ${quoted(choice.column)}.`);
  }
  const names = [...skipped, ...tables.map(({ table }) => table.name)];
  for (const choice of options.files ?? []) {
    if (choice.file && !names.some((each) => answerForFile(each, { files: [choice] }))) {
      throw unreadable(`There is no file or sheet named ${quoted(choice.file)}.`);
    }
  }
}

function* remarks({ tables, skipped, options }: ImportPlan): Generator<string> {
  if (skipped.length > 0) {
    const more = skipped.length > 3 ? ` and ${skipped.length - 3} more` : "";
    yield `These were not read as subscribers: ${skipped.slice(0, 3).map(quoted).join(", ")}${more}.`;
  }
  const hasOptOuts = tables.some(({ status }) => isOptOut(status));
  for (const plan of tables) {
    const { table, header, columns, status } = plan;
    if (!header && columns.length > 1)
      yield `${quoted(table.name)} has no header, so its columns were told by what they hold.`;
    const caution = !status && !hasOptOuts && cautionAbout(plan);
    if (caution) yield caution;
    yield* mentionsOfLeaving(plan);
    const garbled = columns
      .flatMap(({ profile }) => profile.examples)
      .find((text) => /\uFFFD|Ã[\u00a1-\u00bf]/.test(text));
    if (garbled) yield `Some text looks garbled, such as ${quoted(garbled)}. Check the encoding.`;
    const isPlacing = options.startSequence || options.continueSequence;
    if (!isPlacing && columns.some(({ target }) => target === "LAST_FOLLOW_UP")) {
      yield "The file says which follow-up people had last. That is used only if you ask to continue the sequence.";
    }
  }
}
