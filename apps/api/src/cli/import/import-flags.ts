import { importOptions, type ImportOptions, type Question } from "../../areas/transfer/index.ts";
import { InputError } from "../../platform/input/input-error.ts";
import { parseInput } from "../../platform/input/parse-input.ts";
import { CommandError } from "../failure.ts";

export interface ImportFlags {
  list?: string;
  dryRun?: boolean;
  json?: boolean;
  encoding?: string;
  separator?: string;
  dateOrder?: string;
  timeZone?: string;
  column?: string[];
  status?: string[];
  fileStatus?: string[];
  tag?: string[];
  everyoneAgreed?: boolean;
  keepExisting?: boolean;
  startSequence?: boolean;
  continueSequence?: boolean;
}

const FLAG_NAMES: Partial<Record<string, string>> = {
  dateOrder: "date-order",
  timeZone: "time-zone",
  columns: "column",
  statuses: "status",
  files: "file-status",
  tags: "tag",
};

const constant = (word: string): string => word.trim().toUpperCase().replaceAll("-", "_");

function splitAtEquals(text: string): [string | undefined, string] {
  const at = text.lastIndexOf("=");
  return [at < 0 ? undefined : text.slice(0, at), text.slice(at + 1)];
}

export function optionsFrom(flags: ImportFlags): ImportOptions {
  const input = {
    ...flags,
    dateOrder: flags.dateOrder && constant(flags.dateOrder),
    tags: flags.tag,
    columns: flags.column?.map(splitAtEquals).map(([column, use]) => {
      if (column === undefined)
        throw new CommandError("Write --column as NAME=USE, such as 'Courriel=email'.");
      const [target = "", fieldKey, fieldType] = use.split(":");
      return {
        column,
        target: constant(target),
        fieldKey: fieldKey || null,
        fieldType: fieldType && constant(fieldType),
      };
    }),
    statuses: flags.status?.map(splitAtEquals).map(([subject, meaning]) => {
      if (subject === undefined)
        throw new CommandError("Write --status as VALUE=STATUS, such as 'cold=active'.");
      const [column, value] = splitAtEquals(subject);
      return { column, value, meaning: constant(meaning) };
    }),
    files: flags.fileStatus
      ?.map(splitAtEquals)
      .map(([file, meaning]) => ({ file, meaning: constant(meaning) })),
  };
  try {
    return parseInput(importOptions, input);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.userErrors.map((each) => {
        const [name = ""] = each.field?.split(".") ?? [];
        return { ...each, field: FLAG_NAMES[name] ?? name };
      }),
    );
  }
}

/** A command cannot ask, so it stops and names the option that answers each question. */
export function unanswered(questions: Question[]): CommandError {
  return new CommandError(
    questions.map((question) => `${question.message} Answer with ${flagFor(question)}.`).join("\n"),
  );
}

function flagFor({ kind, column, value, choices }: Question): string {
  const words = choices.map((choice) =>
    kind === "ENCODING" ? choice.value : choice.value.toLowerCase().replaceAll("_", "-"),
  );
  // What is ready to paste must be the answer that mails nobody.
  if (kind === "STATUS_VALUE" || kind === "FILE_STATUS") {
    words.sort((one, other) => Number(other === "unsubscribed") - Number(one === "unsubscribed"));
  }
  const oneOf = words.length > 1 ? ` (or ${words.slice(1).join(", ")})` : "";
  const pair = (name = ""): string =>
    `'${name.replace(/\p{Cc}/gu, " ").replaceAll("'", "'\\''")}=${words[0]}'${oneOf}`;
  switch (kind) {
    case "ENCODING":
      return `--encoding ${words[0]}${oneOf}`;
    case "DATE_ORDER":
      return `--date-order ${words[0]}${oneOf}`;
    case "STATUS_VALUE":
      return `--status ${pair(value)}`;
    case "COLUMN":
      return `--column ${pair(column)}`;
    case "FILE_STATUS":
      return `--file-status ${words[0]}${oneOf}`;
  }
}
