import { ImportStatus, type ImportRejection } from "@dripline/db";
import { builder } from "../../../../platform/graphql/builder.ts";
import { REJECTIONS_KEPT_DAYS } from "../clean-up.ts";
import { importOptions } from "../meaning/import-options.ts";
import { previewOf } from "../preview.ts";
import { progressOf, type Progress } from "../progress.ts";
import { OptionsType } from "./options.ts";
import { PreviewType } from "./preview.ts";

const REJECTIONS_SHOWN = 10;

const StatusType = builder.enumType(ImportStatus, {
  name: "ImportStatus",
  description:
    "Where an import stands. `READING` leads to `NEEDS_ANSWERS`, `READY` or `FAILED`, and new options lead from each back to `READING`. Only `IMPORTING` changes subscribers.",
});

const ProgressType = builder.objectRef<Progress>("ImportProgress").implement({
  description: "Rows of the file while it is read, and addresses once the import has started.",
  fields: (t) => ({
    done: t.exposeInt("done", { description: "How many are done." }),
    total: t.exposeInt("total", {
      nullable: true,
      description: "Null until the file has been read through once.",
    }),
  }),
});

const RejectionType = builder
  .objectRef<ImportRejection & { fileName: string }>("ImportRejection")
  .implement({
    description: "A row that cannot be imported.",
    fields: (t) => ({
      file: t.exposeString("fileName", { description: "Its file or sheet." }),
      line: t.exposeInt("line", { description: "Its line, from 1." }),
      reason: t.exposeString("reason", { description: "Why." }),
      cells: t.exposeStringList("cells", { description: "What it holds." }),
    }),
  });

export const ImportType = builder.prismaObject("Import", {
  description:
    "A file on its way into a list. Upload one with `POST /files/imports?listId=…&name=…`.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    list: t.relation("list", {
      nullable: true,
      description: "The list that it goes into; null once that is deleted.",
    }),
    fileName: t.exposeString("fileName", { description: "The file's name." }),
    fileSize: t.exposeInt("fileSize", { description: "Its size in bytes." }),
    status: t.expose("status", { type: StatusType, description: "Where it stands." }),
    error: t.exposeString("error", {
      nullable: true,
      description: "Why it failed, or was cancelled for you.",
    }),
    options: t.field({
      type: OptionsType,
      description: "The options so far.",
      resolve: ({ options }) => importOptions.parse(options),
    }),
    preview: t.field({
      type: PreviewType,
      nullable: true,
      description: `From the latest reading that got far enough, until ${REJECTIONS_KEPT_DAYS} days after the end.`,
      resolve(record) {
        const preview = previewOf(record);
        const isCurrent = record.status !== "READING" && record.status !== "FAILED";
        return (
          preview && { ...preview, importId: record.id, counts: isCurrent ? preview.counts : null }
        );
      },
    }),
    progress: t.field({
      type: ProgressType,
      description: "How far it has got.",
      resolve: progressOf,
    }),
    createdCount: t.exposeInt("created", { description: "New subscribers so far." }),
    existingCount: t.exposeInt("existing", {
      description: "Addresses that the workspace had already.",
    }),
    skippedCount: t.exposeInt("skipped", {
      description: "People who opted out and were deleted or erased, and are not brought back.",
    }),
    keptOutCount: t.exposeInt("keptOut", {
      description:
        "New or existing people whom the file calls subscribed, but who stay unsubscribed or suppressed.",
    }),
    rejectedCount: t.exposeInt("rejected", { description: "Rows that cannot be imported." }),
    firstRejections: t.field({
      type: [RejectionType],
      description: `The first ${REJECTIONS_SHOWN} of those rows.`,
      async resolve(record, _args, { services }) {
        if (record.rejected === 0) return [];
        const rows = await services.db.importRejection.findMany({
          where: { importId: record.id },
          orderBy: { position: "asc" },
          take: REJECTIONS_SHOWN,
        });
        return rows.map((row) => ({
          ...row,
          fileName: previewOf(record)?.files[row.file]?.name ?? record.fileName,
        }));
      },
    }),
    rejectedRowsPath: t.string({
      nullable: true,
      description: `Where to download them all as CSV, until ${REJECTIONS_KEPT_DAYS} days after the end.`,
      resolve: ({ id, rejected, preview }) =>
        rejected > 0 && preview ? `/files/imports/${id}/rejected` : null,
    }),
    createdAt: t.expose("createdAt", { type: "DateTime", description: "When it was uploaded." }),
    startedAt: t.expose("startedAt", {
      type: "DateTime",
      nullable: true,
      description: "When it was started.",
    }),
    finishedAt: t.expose("finishedAt", {
      type: "DateTime",
      nullable: true,
      description: "When it was done or cancelled.",
    }),
  }),
});
