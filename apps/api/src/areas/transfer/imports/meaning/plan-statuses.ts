import { fold } from "../../../../platform/input/words.ts";
import { quoted, type Findings } from "../files/findings.ts";
import { NO_RESULT } from "../files/table.ts";
import { plainWords, REASON } from "./consent-words.ts";
import { statusByName } from "./file-names.ts";
import { MEANINGS, type ColumnTarget, type ImportOptions, type Meaning } from "./import-options.ts";
import { BREVO, LISTMONK, MAILCHIMP } from "./layouts.ts";
import { isOptOut, isStatusTarget, meaningOf, needsAValue, statusKey } from "./statuses.ts";
import type { Survey, SurveyedColumn } from "./survey-table.ts";

const CHOICES = Object.entries(MEANINGS).map(([value, label]) => ({ value, label }));
const MAX_QUESTIONS_PER_COLUMN = 20;

/** Null for a value that says nothing; undefined for one that is not understood. */
export type StatusReader = (key: string) => Meaning | null | undefined;

/** Settles what each value of a column means, and asks about the rest. */
export function planStatusColumn(
  { layout }: Survey,
  { name, profile }: SurveyedColumn,
  target: ColumnTarget,
  {
    targets,
    options,
    findings,
  }: { targets: ColumnTarget[]; options: ImportOptions; findings: Findings },
): StatusReader {
  const answers = new Map(
    (options.statuses ?? [])
      // An answer that names no column is for status words, and not for "no" under "Unsubscribed".
      .filter(({ column, value }) =>
        column
          ? fold(column) === fold(name)
          : target === "STATUS" ||
            (value === ""
              ? needsAValue(target)
              : meaningOf(target, value.toLowerCase()) === undefined),
      )
      .sort((a, b) => Number(Boolean(a.column)) - Number(Boolean(b.column)))
      .map(({ value, meaning }) => [statusKey(value.trim()), meaning]),
  );
  // Whatever reason someone gave for leaving, they left.
  const anyReason =
    !needsAValue(target) && REASON.test(plainWords(name)) ? meaningOf(target, "yes") : undefined;
  const lookUp: StatusReader = (key) => {
    const meaning = answers.get(key) ?? layout?.statuses?.(key) ?? meaningOf(target, key);
    return meaning === undefined ? anyReason : meaning;
  };
  const known = new Map(
    [...profile.values.keys()].filter(Boolean).map((key) => [key, lookUp(key)]),
  );

  // Where a column marks only those who left, a blank is everyone else. Beside a "yes", it is
  // ambiguous.
  const isSecondary =
    target !== "STATUS" &&
    (layout === BREVO
      ? target === "CONFIRMED" || targets.includes("UNSUBSCRIBED")
      : targets.includes("STATUS"));
  const isInDoubt =
    needsAValue(target) &&
    !isSecondary &&
    ([...known.values()].includes("ACTIVE") || (known.size === 0 && target !== "STATUS"));
  known.set("", answers.get("") ?? (isInDoubt ? undefined : null));

  const unknown = [...profile.values].filter(([key]) => known.get(key) === undefined);
  for (const [value, rows] of unknown.slice(0, MAX_QUESTIONS_PER_COLUMN)) {
    const where = `${quoted(name)} in ${rows.toLocaleString("en")} ${rows === 1 ? "row" : "rows"}`;
    const message =
      value === NO_RESULT
        ? `Formulas have no saved result under ${where}. Open the file in a spreadsheet program, save it, and import it again. Or say what all of them mean.`
        : value
          ? `What does the status ${quoted(value)} mean, under ${where}?`
          : `What does a blank status mean, under ${where}?`;
    findings.questions.push({
      kind: "STATUS_VALUE",
      column: name,
      value,
      message,
      choices: CHOICES,
    });
  }
  return (key) => (known.has(key) ? known.get(key) : lookUp(key));
}

export function answerForFile(name: string, { files }: ImportOptions): Meaning | undefined {
  return files?.findLast(({ file }) => file && (name === file || name.endsWith(`/${file}`)))
    ?.meaning;
}

/** The status of everyone in a table, whatever its columns say. */
export function planFileStatus(
  { table, layout, columns, heading }: Survey,
  uploadName: string,
  {
    targets,
    options,
    findings,
  }: { targets: ColumnTarget[]; options: ImportOptions; findings: Findings },
): Meaning | null {
  const answer = answerForFile(table.name, options);
  if (answer) return answer;
  const forAll = options.files?.findLast(({ file }) => !file)?.meaning;
  const byName = statusByName(table.name) ?? statusByName(uploadName);
  const names = columns.map(({ name }) => fold(name));
  // Mailchimp's files keep their columns when they are renamed; merged by hand, they have them all.
  const isMailchimpFileOf = (column: string): boolean =>
    layout === MAILCHIMP &&
    names.includes(column) &&
    !names.includes("lastchanged") &&
    byName !== "ACTIVE";
  const byColumns = isMailchimpFileOf("unsubtime")
    ? "UNSUBSCRIBED"
    : isMailchimpFileOf("cleantime")
      ? "BOUNCED"
      : null;
  const marked = byColumns ?? (byName === "unclear" || byName === "ACTIVE" ? null : byName);

  if (marked && (isOptOut(marked) || !isOptOut(forAll))) {
    const why = byColumns ? "columns say" : "name says";
    findings.warnings.push(
      `Everyone in ${quoted(table.name)} counts as ${marked.toLowerCase()}, as its ${why}.`,
    );
    return marked;
  }
  if (forAll) return forAll;
  const hasStatusColumn = layout !== LISTMONK && targets.includes("STATUS");
  const hasRows = columns.some(({ profile }) => profile.filled > 0);
  if (byName === "unclear" && !hasStatusColumn && hasRows) {
    const message = `The name of ${quoted(table.name)} suggests that its people may not want mail. What is their status?`;
    findings.questions.push({ kind: "FILE_STATUS", file: table.name, message, choices: CHOICES });
  } else if (heading && !targets.some(isStatusTarget) && hasRows) {
    const message = `Line ${heading.line} of ${quoted(table.name)} says ${quoted(heading.text)}. If that is true of only some people, give the file a status column. Otherwise, what is everyone's status?`;
    findings.questions.push({ kind: "FILE_STATUS", file: table.name, message, choices: CHOICES });
  }
  return null;
}
