import type { Meaning, Options, Question } from "./import-record";

type ColumnChoice = Options["columns"][number];

export function mapColumn(
  options: Options,
  choice: Pick<ColumnChoice, "column" | "target"> & Partial<ColumnChoice>,
): Options {
  // A file has one column of addresses, so a new choice of it replaces the old.
  const others = options.columns.filter(
    ({ column, target }) =>
      column !== choice.column && !(target === "EMAIL" && choice.target === "EMAIL"),
  );
  return { ...options, columns: [...others, { fieldKey: null, fieldType: null, ...choice }] };
}

export function mapStatusValue(options: Options, choice: Options["statuses"][number]): Options {
  const others = options.statuses.filter(
    ({ column, value }) => column !== choice.column || value !== choice.value,
  );
  return { ...options, statuses: [...others, choice] };
}

/** A null `meaning` clears the choice. */
export function chooseFileStatus(
  options: Options,
  file: string | null,
  meaning: Meaning | null,
): Options {
  const others = options.files.filter((choice) => choice.file !== file);
  return { ...options, files: meaning ? [...others, { file, meaning }] : others };
}

/** `answer` is the value of one of the question's own choices. */
export function answerQuestion(
  options: Options,
  { kind, column, file, value }: Question,
  answer: string,
): Options {
  switch (kind) {
    case "ENCODING":
      return { ...options, encoding: answer };
    case "DATE_ORDER":
      return { ...options, dateOrder: answer as Options["dateOrder"] };
    case "COLUMN":
      return mapColumn(options, { column: column ?? "", target: answer as ColumnChoice["target"] });
    case "STATUS_VALUE":
      return mapStatusValue(options, { column, value: value ?? "", meaning: answer as Meaning });
    case "FILE_STATUS":
      return chooseFileStatus(options, file, answer as Meaning);
  }
}
