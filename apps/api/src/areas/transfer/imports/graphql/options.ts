import { builder } from "../../../../platform/graphql/builder.ts";
import { DATE_ORDERS } from "../../../../platform/input/dates.ts";
import { FieldTypeType } from "../../../audience/index.ts";
import { COLUMN_TARGETS, MEANINGS, type ImportOptions } from "../meaning/import-options.ts";

type Choice<Name extends "columns" | "statuses" | "files"> = NonNullable<
  ImportOptions[Name]
>[number];

function described<Name extends string>(
  descriptions: Record<Name, string>,
): Record<Name, { value: Name; description: string }> {
  const values = Object.entries<string>(descriptions).map(([value, description]) => [
    value,
    { value, description },
  ]);
  return Object.fromEntries(values) as Record<Name, { value: Name; description: string }>;
}

export const TargetType = builder.enumType("ImportColumnTarget", {
  description: "What a column of a file is used for.",
  values: described(COLUMN_TARGETS),
});
export const MeaningType = builder.enumType("ImportStatusMeaning", {
  description: "What a status in a file stands for.",
  values: described(MEANINGS),
});
const DateOrderType = builder.enumType("DateOrder", {
  description: "How to read a date like 03/04/2025.",
  values: DATE_ORDERS,
});

const ABOUT = {
  encoding: "The encoding of text files, such as `windows-1250`. Detected unless given.",
  separator: "The character between cells, or `tab`. Detected unless given.",
  dateOrder: "Whether the day or the month comes first.",
  timeZone: "The zone of times that name none. UTC unless given.",
  columns: "Changes to the mapping. Columns that are not named keep their detected use.",
  statuses: "What status values mean.",
  files:
    "A status for everyone in a file or sheet, in place of what its name says. Opt-outs in its columns still count.",
  tags: "Tags to give everyone.",
  everyoneAgreed:
    "Whether columns that only might say who can be mailed are taken as fields, with no question. Opt-outs that are understood still count.",
  keepExisting:
    "Whether existing subscribers keep the names, time zones and field values that they have.",
  startSequence:
    "Whether subscribed people start the list's welcome sequence. Those with a last follow-up carry on after it.",
  continueSequence:
    "Whether people with a last follow-up carry on after it, while the rest start nothing.",
  column: "The column's name, as the preview gives it.",
  target: "Its use.",
  fieldKey: "For `FIELD`: the key of an existing field, or of one to make.",
  fieldType: "For `FIELD`: the type of a field that is to be made.",
  statusColumn: "The column, if the answer is for one alone.",
  value: "The value in the file, in any letter case. Empty text is a blank cell.",
  meaning: "What it stands for.",
  file: "The file or sheet, as the preview names it. Left out, it is every one whose name marks no opt-out.",
};

const ColumnInput = builder.inputType("ImportColumnChoiceInput", {
  description: "What to use a column for.",
  fields: (t) => ({
    column: t.string({ required: true, description: ABOUT.column }),
    target: t.field({ type: TargetType, required: true, description: ABOUT.target }),
    fieldKey: t.string({ description: ABOUT.fieldKey }),
    fieldType: t.field({ type: FieldTypeType, description: ABOUT.fieldType }),
  }),
});

const StatusInput = builder.inputType("ImportStatusChoiceInput", {
  description: "What a status value means.",
  fields: (t) => ({
    column: t.string({ description: ABOUT.statusColumn }),
    value: t.string({ required: true, description: ABOUT.value }),
    meaning: t.field({ type: MeaningType, required: true, description: ABOUT.meaning }),
  }),
});

const FileInput = builder.inputType("ImportFileChoiceInput", {
  description: "The status of everyone in a file or sheet.",
  fields: (t) => ({
    file: t.string({ description: ABOUT.file }),
    meaning: t.field({ type: MeaningType, required: true, description: ABOUT.meaning }),
  }),
});

export const OptionsInput = builder.inputType("ImportOptionsInput", {
  description: "How to read and import a file. A list that is given replaces the earlier one.",
  fields: (t) => ({
    encoding: t.string({ description: ABOUT.encoding }),
    separator: t.string({ description: ABOUT.separator }),
    dateOrder: t.field({ type: DateOrderType, description: ABOUT.dateOrder }),
    timeZone: t.string({ description: ABOUT.timeZone }),
    columns: t.field({ type: [ColumnInput], description: ABOUT.columns }),
    statuses: t.field({ type: [StatusInput], description: ABOUT.statuses }),
    files: t.field({ type: [FileInput], description: ABOUT.files }),
    tags: t.stringList({ description: ABOUT.tags }),
    everyoneAgreed: t.boolean({ description: ABOUT.everyoneAgreed }),
    keepExisting: t.boolean({ description: ABOUT.keepExisting }),
    startSequence: t.boolean({ description: ABOUT.startSequence }),
    continueSequence: t.boolean({ description: ABOUT.continueSequence }),
  }),
});

const ColumnChoice = builder.objectRef<Choice<"columns">>("ImportColumnChoice").implement({
  description: "A use that was chosen for a column.",
  fields: (t) => ({
    column: t.exposeString("column", { description: ABOUT.column }),
    target: t.expose("target", { type: TargetType, description: ABOUT.target }),
    fieldKey: t.exposeString("fieldKey", { nullable: true, description: ABOUT.fieldKey }),
    fieldType: t.expose("fieldType", {
      type: FieldTypeType,
      nullable: true,
      description: ABOUT.fieldType,
    }),
  }),
});

const StatusChoice = builder.objectRef<Choice<"statuses">>("ImportStatusChoice").implement({
  description: "A meaning that was chosen for a status value.",
  fields: (t) => ({
    column: t.exposeString("column", { nullable: true, description: ABOUT.statusColumn }),
    value: t.exposeString("value", { description: ABOUT.value }),
    meaning: t.expose("meaning", { type: MeaningType, description: ABOUT.meaning }),
  }),
});

const FileChoice = builder.objectRef<Choice<"files">>("ImportFileChoice").implement({
  description: "A status that was chosen for a file or sheet.",
  fields: (t) => ({
    file: t.exposeString("file", { nullable: true, description: ABOUT.file }),
    meaning: t.expose("meaning", { type: MeaningType, description: ABOUT.meaning }),
  }),
});

export const OptionsType = builder.objectRef<ImportOptions>("ImportOptions").implement({
  description: "The options that an import has been given.",
  fields: (t) => ({
    encoding: t.exposeString("encoding", { nullable: true, description: ABOUT.encoding }),
    separator: t.exposeString("separator", { nullable: true, description: ABOUT.separator }),
    dateOrder: t.expose("dateOrder", {
      type: DateOrderType,
      nullable: true,
      description: ABOUT.dateOrder,
    }),
    timeZone: t.exposeString("timeZone", { nullable: true, description: ABOUT.timeZone }),
    columns: t.field({
      type: [ColumnChoice],
      description: ABOUT.columns,
      resolve: (options) => options.columns ?? [],
    }),
    statuses: t.field({
      type: [StatusChoice],
      description: ABOUT.statuses,
      resolve: (options) => options.statuses ?? [],
    }),
    files: t.field({
      type: [FileChoice],
      description: ABOUT.files,
      resolve: (options) => options.files ?? [],
    }),
    tags: t.stringList({ description: ABOUT.tags, resolve: (options) => options.tags ?? [] }),
    everyoneAgreed: t.boolean({
      description: ABOUT.everyoneAgreed,
      resolve: (options) => Boolean(options.everyoneAgreed),
    }),
    keepExisting: t.boolean({
      description: ABOUT.keepExisting,
      resolve: (options) => Boolean(options.keepExisting),
    }),
    startSequence: t.boolean({
      description: ABOUT.startSequence,
      resolve: (options) => Boolean(options.startSequence),
    }),
    continueSequence: t.boolean({
      description: ABOUT.continueSequence,
      resolve: (options) => Boolean(options.continueSequence),
    }),
  }),
});
