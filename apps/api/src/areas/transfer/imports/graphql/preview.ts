import { builder } from "../../../../platform/graphql/builder.ts";
import { FieldTypeType } from "../../../audience/index.ts";
import { rowOf, type DryRunRow } from "../dry-run.ts";
import { QUESTION_KINDS, type Question } from "../files/findings.ts";
import { STATUS_ORDER } from "../meaning/person.ts";
import type { PlannedField } from "../meaning/plan-fields.ts";
import {
  samplePeople,
  type Preview,
  type PreviewColumn,
  type PreviewFile,
  type StatusCounts,
} from "../preview.ts";
import { MeaningType, TargetType } from "./options.ts";

const SAMPLE_SIZE = 10;

const QuestionKind = builder.enumType("ImportQuestionKind", {
  description:
    "Which option answers a question: `ENCODING` `encoding`, `DATE_ORDER` `dateOrder`, `STATUS_VALUE` `statuses`, `COLUMN` `columns`, `FILE_STATUS` `files`.",
  values: QUESTION_KINDS,
});
const RowStatus = builder.enumType("ImportRowStatus", {
  description: "What a file says of an address.",
  values: STATUS_ORDER,
});

const Answer = builder.objectRef<Question["choices"][number]>("ImportAnswer").implement({
  description: "A possible answer to a question.",
  fields: (t) => ({
    value: t.exposeString("value", { description: "What to put in the option." }),
    label: t.exposeString("label", { description: "The same, for people." }),
  }),
});

const QuestionType = builder.objectRef<Question>("ImportQuestion").implement({
  description:
    "Something that the file leaves open. The import cannot start until an option settles it.",
  fields: (t) => ({
    kind: t.expose("kind", { type: QuestionKind, description: "What it is about." }),
    message: t.exposeString("message", { description: "The question, for people." }),
    file: t.exposeString("file", { nullable: true, description: "The file or sheet in question." }),
    column: t.exposeString("column", { nullable: true, description: "The column in question." }),
    value: t.exposeString("value", { nullable: true, description: "The value in question." }),
    choices: t.expose("choices", { type: [Answer], description: "The likely answers." }),
  }),
});

const FileType = builder.objectRef<PreviewFile>("ImportFile").implement({
  description: "A text file, a file in a zip, or a sheet of a workbook.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "Its name or path." }),
    isRead: t.exposeBoolean("isRead", {
      description: "False if it was left out, or has no addresses.",
    }),
    source: t.exposeString("source", {
      nullable: true,
      description: "The service that exported it, if recognised.",
    }),
    encoding: t.exposeString("encoding", {
      nullable: true,
      description: "The encoding that it is read in.",
    }),
    separator: t.exposeString("separator", {
      nullable: true,
      description: "The character between its cells.",
    }),
    headerLine: t.exposeInt("headerLine", {
      nullable: true,
      description: "The line of its header, if it has one.",
    }),
    status: t.expose("status", {
      type: MeaningType,
      nullable: true,
      description: "What holds for everyone in it, if anything.",
    }),
  }),
});

const FieldPlan = builder.objectRef<PlannedField>("ImportField").implement({
  description: "A custom field that an import fills.",
  fields: (t) => ({
    key: t.exposeString("key", { description: "Its key." }),
    label: t.exposeString("label", { description: "Its name." }),
    type: t.expose("type", { type: FieldTypeType, description: "Its type." }),
    isNew: t.exposeBoolean("isNew", { description: "Whether the import makes it." }),
  }),
});

const StatusValue = builder
  .objectRef<PreviewColumn["statusValues"][number]>("ImportStatusValue")
  .implement({
    description: "A value in a column that says who may be mailed.",
    fields: (t) => ({
      value: t.exposeString("value", {
        description: "The value in lower case; empty for a blank cell.",
      }),
      rows: t.exposeInt("rows", { description: "How many rows have it." }),
      meaning: t.expose("meaning", {
        type: MeaningType,
        nullable: true,
        description: "Null if it says nothing, or is being asked about.",
      }),
    }),
  });

const ValueCount = builder
  .objectRef<{ value: string; rows: number }>("ImportValueCount")
  .implement({
    description: "How often a value is in a column.",
    fields: (t) => ({
      value: t.exposeString("value", {
        description: "The value in lower case; empty for a blank cell.",
      }),
      rows: t.exposeInt("rows", { description: "How many rows have it." }),
    }),
  });

const ColumnType = builder.objectRef<PreviewColumn>("ImportColumn").implement({
  description: "A column, and what it is used for. Columns of one name in several files are one.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "Its header, or `Column 2` if it has none." }),
    target: t.expose("target", { type: TargetType, description: "Its use." }),
    field: t.expose("field", {
      type: FieldPlan,
      nullable: true,
      description: "The field that it fills.",
    }),
    examples: t.exposeStringList("examples", {
      description: "Its first values, until the import starts.",
    }),
    statusValues: t.expose("statusValues", {
      type: [StatusValue],
      description: "Its values, if it bears on the status.",
    }),
    consentValues: t.field({
      type: [ValueCount],
      description: "Its commonest values, if it says who may be mailed, or might. Otherwise none.",
      resolve: ({ consentValues = [] }) => consentValues,
    }),
  }),
});

const CountsType = builder.objectRef<StatusCounts>("ImportCounts").implement({
  description: "A file's addresses by status, each counted once.",
  fields: (t) => ({
    active: t.exposeInt("ACTIVE", { description: "Subscribed." }),
    pending: t.exposeInt("PENDING", { description: "Not confirmed. They get no mail." }),
    unsubscribed: t.exposeInt("UNSUBSCRIBED", { description: "Those who left." }),
    bounced: t.exposeInt("BOUNCED", { description: "To be suppressed for a bounce." }),
    complained: t.exposeInt("COMPLAINED", { description: "To be suppressed for a complaint." }),
    duplicates: t.exposeInt("duplicates", {
      description: "Further rows of addresses that are counted already.",
    }),
  }),
});

const SampleValue = builder
  .objectRef<{ key: string; value: string }>("ImportSampleValue")
  .implement({
    description: "A custom field's value, as it was read.",
    fields: (t) => ({
      key: t.exposeString("key", { description: "The field's key." }),
      value: t.exposeString("value", { description: "The value, as text." }),
    }),
  });

const SampleRow = builder.objectRef<DryRunRow>("ImportSampleRow").implement({
  description: "A person, as they would be imported.",
  fields: (t) => ({
    email: t.exposeString("email", { description: "Their address, normalised." }),
    name: t.exposeString("name", { nullable: true, description: "Their name." }),
    status: t.expose("status", { type: RowStatus, description: "Their status." }),
    tags: t.exposeStringList("tags", { description: "Their tags." }),
    timeZone: t.exposeString("timeZone", { nullable: true, description: "Their time zone." }),
    subscribedAt: t.field({
      type: "DateTime",
      nullable: true,
      description: "When they signed up.",
      resolve: ({ subscribedAt }) => (subscribedAt ? new Date(subscribedAt) : null),
    }),
    fields: t.field({
      type: [SampleValue],
      description: "Their custom fields.",
      resolve: ({ fields }) =>
        Object.entries(fields).map(([key, value]) => ({ key, value: String(value) })),
    }),
  }),
});

export const PreviewType = builder
  .objectRef<Preview & { importId: string }>("ImportPreview")
  .implement({
    description: "What was found in a file, and what would be done with it.",
    fields: (t) => ({
      files: t.expose("files", { type: [FileType], description: "Its files or sheets." }),
      columns: t.expose("columns", { type: [ColumnType], description: "The mapping." }),
      newFields: t.expose("newFields", {
        type: [FieldPlan],
        description: "The custom fields that starting makes.",
      }),
      questions: t.expose("questions", {
        type: [QuestionType],
        description: "What must be answered first.",
      }),
      warnings: t.exposeStringList("warnings", {
        description: "What was assumed or left out. Show these before starting.",
      }),
      counts: t.expose("counts", {
        type: CountsType,
        nullable: true,
        description: "Null while there are questions, or rows left to read.",
      }),
      sampleRows: t.field({
        type: [SampleRow],
        description: `Up to ${SAMPLE_SIZE} people who are yet to be imported, by address.`,
        resolve: async ({ importId, counts }, _args, { services }) =>
          counts ? (await samplePeople(services.db, importId, SAMPLE_SIZE)).map(rowOf) : [],
      }),
    }),
  });
