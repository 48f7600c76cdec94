import { Prisma, type Import, type ImportStatus } from "@dripline/db";
import { z } from "zod";
import { asId, scoped } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { recordEvent } from "../../../platform/events/record-events.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { line, parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { createField } from "../../audience/index.ts";
import { lockBothEnds } from "./apply/ends.ts";
import { closeImport, discardFile, discardRows } from "./clean-up.ts";
import type { Bytes } from "./files/file-source.ts";
import { importEvent } from "./import-event.ts";
import { importOptions } from "./meaning/import-options.ts";
import { previewOf } from "./preview.ts";
import { readImport } from "./read-import.ts";
import { storeFile } from "./stored-file.ts";

/** Up to this size, a file is read before the request is answered. */
const SMALL_FILE_BYTES = 256 * 1024;
const CHANGEABLE: ImportStatus[] = ["READING", "NEEDS_ANSWERS", "READY", "FAILED"];

const upload = z.object({ listId: z.string(), name: line(255), options: importOptions.nullish() });

/** Stores a file and has it read. No subscriber changes until the import is started. */
export async function createImport(
  services: Services,
  workspaceId: string,
  input: unknown,
  bytes: Bytes,
): Promise<Import> {
  const { db, clock } = services;
  const { listId, name, options } = parseInput(upload, input);
  const list = found(
    await db.list.findFirst({ where: scoped(workspaceId, listId) }),
    "list",
    "listId",
  );
  const record = await db.import.create({
    data: {
      workspaceId,
      listId: list.id,
      fileName: name,
      status: "UPLOADING",
      options: options ?? {},
      createdAt: clock.now(),
    },
  });
  try {
    const fileSize = await storeFile(services.pool, record, bytes);
    await db.import.updateMany({
      where: { id: record.id, status: "UPLOADING" },
      data: { fileSize, status: "READING" },
    });
    record.fileSize = fileSize;
  } catch (error) {
    await db.import.deleteMany({ where: { id: record.id } });
    throw error;
  }
  return readSoon(services, record);
}

async function readSoon(services: Services, { id, fileSize }: Import): Promise<Import> {
  // A small zip may unpack to a great deal, and is then left to a worker.
  if (fileSize <= SMALL_FILE_BYTES) await readImport(services, id, AbortSignal.timeout(5000));
  const record = await services.db.import.findUniqueOrThrow({ where: { id } });
  if (record.status === "READING") await services.jobs.wake("imports.read");
  return record;
}

async function lockImport({ tx }: Work, workspaceId: string, id: string): Promise<Import> {
  const [record] = await tx.$queryRaw<Import[]>`
    SELECT * FROM "Import" WHERE "id" = ${asId(id)} AND "workspaceId" = ${workspaceId}
      AND "status" <> 'UPLOADING' FOR NO KEY UPDATE`;
  return found(record, "import");
}

/** Reads the file again with other options. One that is left out stays, and null clears it. */
export async function updateImport(
  services: Services,
  workspaceId: string,
  id: string,
  input: unknown,
): Promise<Import> {
  const given = Object.entries(parseInput(importOptions, input)).filter(
    ([, value]) => value !== undefined,
  );
  const record = await inTransaction(services, async (work) => {
    const record = await lockImport(work, workspaceId, id);
    if (!CHANGEABLE.includes(record.status) || record.finishedAt) {
      throw refusal(
        "NOT_ALLOWED",
        "id",
        "This import has started or ended, so its options cannot change.",
      );
    }
    await discardRows(work, record.id);
    await work.tx.importRejection.deleteMany({ where: { importId: record.id } });
    return work.tx.import.update({
      where: { id: record.id },
      data: {
        options: { ...importOptions.parse(record.options), ...Object.fromEntries(given) },
        status: "READING",
        ...{ error: null, remarks: Prisma.DbNull, leaseId: null, leaseUntil: null, tries: 0 },
        ...{ rowCount: null, rowsSurveyed: 0, rowsStaged: 0, rejected: 0, total: 0 },
      },
    });
  });
  return readSoon(services, record);
}

export function startImport(services: Services, workspaceId: string, id: string): Promise<Import> {
  return inTransaction(services, async (work) => {
    const record = await lockImport(work, workspaceId, id);
    if (record.startedAt && record.status !== "CANCELLED") return record;
    if (record.status !== "READY") throw refusal("NOT_ALLOWED", "id", whyNotReady(record));
    found(record.listId, "list");

    for (const wanted of previewOf(record)?.newFields ?? []) {
      const field = await work.tx.field.findFirst({ where: { workspaceId, key: wanted.key } });
      if (!field) await createField(work, workspaceId, wanted);
      else if (field.type !== wanted.type) {
        throw refusal(
          "NOT_ALLOWED",
          "id",
          `The field "${field.label}" was made with another type since the preview. Check the mapping again.`,
        );
      }
    }
    await discardFile(work, record);
    await recordEvent(work, "import.started", importEvent(record));
    work.wake("imports.apply");
    return work.tx.import.update({
      where: { id: record.id },
      data: { status: "IMPORTING", startedAt: work.now },
    });
  });
}

function whyNotReady(record: Import): string {
  if (record.status === "READING") return "The file is still being read.";
  if (record.status !== "NEEDS_ANSWERS") return record.error ?? "This import was cancelled.";
  return `There is a question to answer first. ${previewOf(record)?.questions[0]?.message}`;
}

/** Whoever has been imported stays. */
export function cancelImport(services: Services, workspaceId: string, id: string): Promise<Import> {
  return inTransaction(services, async (work) => {
    await lockBothEnds(work, asId(id));
    const record = await lockImport(work, workspaceId, id);
    if (record.status === "DONE")
      throw refusal("NOT_ALLOWED", "id", "This import has finished already.");
    return record.finishedAt ? record : closeImport(work, record, "CANCELLED");
  });
}
