import { fold } from "../../../../platform/input/words.ts";
import { yesOrNo } from "../../../../platform/input/yes-or-no.ts";
import { fieldInHeader } from "../../exports/field-headers.ts";
import { quoted, type Findings, type Question } from "../files/findings.ts";
import { targetByName } from "./column-names.ts";
import { COLUMN_TARGETS, type ColumnTarget, type ImportOptions } from "./import-options.ts";
import { DRIPLINE } from "./layouts.ts";
import {
  isPaymentStatus,
  mentionsLeaving,
  senseConsent,
  type ConsentSign,
} from "./sense-consent.ts";
import { statusWord } from "./statuses.ts";
import type { Survey, SurveyedColumn } from "./survey-table.ts";

export type ColumnChoice = NonNullable<ImportOptions["columns"]>[number];

export const DATE_TARGETS: ColumnTarget[] = [
  "SUBSCRIBED_AT",
  "CONSENT_AT",
  "SUPPRESSED_AT",
  "LAST_FOLLOW_UP_AT",
];

/** The user's choice for a column: by its exact name, or else by its name in any spelling. */
export function choiceFor(
  { columns }: Survey,
  name: string,
  options: ImportOptions,
): ColumnChoice | undefined {
  const isExact = ({ column }: ColumnChoice): boolean =>
    columns.some((each) => each.name === column);
  return options.columns?.findLast((choice) =>
    isExact(choice)
      ? choice.column === name
      : fold(choice.column) !== "" && fold(choice.column) === fold(name),
  );
}

function namedTarget({ header, layout }: Survey, name: string): ColumnTarget | undefined {
  if (!header) return undefined;
  if (fieldInHeader(name)) return "FIELD";
  const known = layout?.columns?.(name) ?? targetByName(name.replace(/ \(\d+\)$/, ""));
  return known ?? (layout?.ignores?.test(fold(name)) ? "IGNORE" : undefined);
}

function columnQuestion(column: string, message: string, targets: ColumnTarget[]): Question {
  const choices = targets.map((value) => ({ value, label: COLUMN_TARGETS[value] }));
  return { kind: "COLUMN", column, message, choices };
}

/** The index of the column of addresses, or -1. */
export function findEmailColumn(
  survey: Survey,
  options: ImportOptions,
  findings: Findings,
): number {
  const { columns, table } = survey;
  const chosen = (column: SurveyedColumn): ColumnTarget | undefined =>
    choiceFor(survey, column.name, options)?.target;
  const byChoice = columns.findIndex((column) => chosen(column) === "EMAIL");
  if (byChoice >= 0) return byChoice;

  const open = columns.filter((column) => !chosen(column));
  const named = open.filter(({ name }) => namedTarget(survey, name) === "EMAIL");
  const max = Math.max(...open.map((column) => column.addresses));
  const filled = open.filter(({ addresses }) => addresses > 0 && addresses * 2 >= max);
  const [best, rival] = named.some((column) => column.addresses > 0)
    ? named.filter((column) => column.addresses > 0)
    : [...named.slice(0, 1), ...filled];
  if (best && rival) {
    const message = `In ${quoted(table.name)}, the addresses to import could be in ${quoted(best.name)} or in ${quoted(rival.name)}. Which column is it?`;
    for (const { name } of [best, rival])
      findings.questions.push(columnQuestion(name, message, ["EMAIL", "FIELD", "IGNORE"]));
  }
  return best ? columns.indexOf(best) : -1;
}

/** What each column is for: by the user's choice, else its name, else what it holds. */
export function mapColumns(
  survey: Survey,
  email: number,
  options: ImportOptions,
  findings: Findings,
): ColumnTarget[] {
  const { columns, header } = survey;
  const chosen = columns.map(({ name }) => choiceFor(survey, name, options)?.target);
  const targets = columns.map((column, index): ColumnTarget => {
    if (index === email) return "EMAIL";
    const target = chosen[index] ?? guessTarget(survey, column, options, findings);
    return target === "EMAIL" ? "IGNORE" : target;
  });
  if (!header && !targets.some((target) => target.endsWith("NAME"))) {
    const texts = columns.filter(
      ({ profile, addresses }, index) =>
        !chosen[index] &&
        targets[index] === "FIELD" &&
        addresses === 0 &&
        !profile.isYesOrNo &&
        profile.examples.some((text) => /^\p{L}[^\d/_]*$/u.test(text)),
    );
    const [first, second] = texts;
    if (first && second && !first.profile.examples.some((text) => text.includes(" "))) {
      for (const { name, profile } of [first, second]) {
        const message = `The file has no header. What is ${quoted(name)}, with values like ${quoted(profile.examples[0] ?? "")}?`;
        findings.questions.push(
          columnQuestion(name, message, ["NAME", "FIRST_NAME", "LAST_NAME", "FIELD", "IGNORE"]),
        );
      }
    }
    if (first) targets[columns.indexOf(first)] = "NAME";
  }

  // "Name" is the first name beside "Last name", and the last name beside the German "Vorname".
  const name = targets.indexOf("NAME");
  const has = (target: ColumnTarget): boolean => targets.includes(target);
  if (
    name >= 0 &&
    !chosen[name] &&
    header &&
    /^(name|naam)$/.test(fold(columns[name]?.name ?? ""))
  ) {
    const first = columns[targets.indexOf("FIRST_NAME")];
    if (has("LAST_NAME") && !first) targets[name] = "FIRST_NAME";
    else if (first && !has("LAST_NAME") && /^voo?rna/.test(fold(first.name)))
      targets[name] = "LAST_NAME";
  }
  return targets;
}

function guessTarget(
  survey: Survey,
  column: SurveyedColumn,
  { everyoneAgreed, statuses }: ImportOptions,
  { questions }: Findings,
): ColumnTarget {
  const { name, profile } = column;
  const named = namedTarget(survey, name);
  const example = quoted(profile.examples[0] ?? "");
  const ask = (message: string, targets: ColumnTarget[]): ColumnTarget => {
    questions.push(columnQuestion(name, message, [...targets, "FIELD", "IGNORE"]));
    return "FIELD";
  };
  const hasDates = profile.dates + profile.numericDates > 0;

  if (named === "SUBSCRIBED" && hasDates && /^subscribed$/.test(fold(name))) return "SUBSCRIBED_AT";
  if (named === "ATTRIBUTES" && column.attributes.size === 0) {
    return profile.examples.every((text) => text === "{}") ? "IGNORE" : "FIELD";
  }
  if (named && DATE_TARGETS.includes(named) && profile.filled > 0 && !hasDates) {
    return ask(
      `${quoted(name)} should hold dates, but ${example} cannot be read as one. What is the column for?`,
      [],
    );
  }
  // A shop's "Name" is that of the order, such as #1001.
  const isOrderName =
    profile.filled > 0 && profile.examples.every((text) => /^#?[A-Z]{0,4}-?\d{3,}$/.test(text));
  if (named === "NAME" && isOrderName && survey.layout !== DRIPLINE) return "FIELD";
  if (named === "STATUS" && !statuses?.length && isPaymentStatus(profile)) return "FIELD";
  if (named) return named;
  if (profile.filled === 0) return "IGNORE";

  const values = [...profile.values.keys()].filter(Boolean);
  if (!survey.header && values.every(statusWord)) return "STATUS";
  const sign = senseConsent(column);
  if (sign?.kind === "status") return "STATUS";
  // With no header, nothing says that a yes or no is about something else.
  const isBareFlag = !survey.header && values.every((value) => yesOrNo(value) !== undefined);
  if (everyoneAgreed || !sign || !(sign.kind === "question" || isBareFlag)) return "FIELD";
  return ask(
    `${quoted(name)}, with values like ${quoted(sign.example)}, may say who can be mailed. What does it mean?`,
    likelyTargets(name, sign),
  );
}

/** The likeliest comes first, as the command line offers it. */
function likelyTargets(name: string, { example }: ConsentSign): ColumnTarget[] {
  const all: ColumnTarget[] = ["SUBSCRIBED", "UNSUBSCRIBED", "BOUNCED", "COMPLAINED", "STATUS"];
  const byName = /bounce/i.test(name) ? "BOUNCED" : mentionsLeaving(name) ? "UNSUBSCRIBED" : null;
  const first =
    byName ?? (statusWord(example) || mentionsLeaving(example) ? "STATUS" : "SUBSCRIBED");
  return [first, ...all.filter((target) => target !== first)];
}
