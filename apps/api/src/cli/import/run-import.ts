import { setTimeout as sleep } from "node:timers/promises";
import type { Import } from "@dripline/db";
import type { App } from "../../app/open-app.ts";
import {
  applyChunk,
  cancelImport,
  createImport,
  previewOf,
  progressOf,
  quoted,
  readImport,
  rejections,
  startImport,
  type FileSource,
  type ImportOptions,
} from "../../areas/transfer/index.ts";
import { asId } from "../../platform/database/ids.ts";
import { found } from "../../platform/input/input-error.ts";
import { CommandError } from "../failure.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withApp } from "../with-app.ts";
import { writeOutput } from "../write-output.ts";
import { unanswered } from "./import-flags.ts";

const GRACE_SECONDS = 30;
const POLL_MS = 200;

/** Does the work itself, so that it needs no worker. Workers that are running may share it. */
export async function runImport(
  file: FileSource,
  listId: string,
  options: ImportOptions,
  asJson: boolean,
): Promise<void> {
  const shutdown = watchForShutdown(GRACE_SECONDS);
  const stopping = new AbortController();
  void shutdown.requested.then(() => stopping.abort());

  await withApp(readConfig(), shutdown, async (app) => {
    const { workspaceId } = found(
      await app.db.list.findUnique({ where: { id: asId(listId) } }),
      "list",
      "list",
    );
    const { id } = await createImport(
      app,
      workspaceId,
      { listId, name: file.name, options },
      file.read(0, file.size),
    );
    const read = await workWhile(app, id, "READING", stopping.signal, () =>
      readImport(app, id, stopping.signal),
    );
    const preview = previewOf(read);
    try {
      if (stopping.signal.aborted) throw new CommandError("Stopped before anyone was imported.");
      if (read.status === "NEEDS_ANSWERS") throw unanswered(preview?.questions ?? []);
      for (const warning of preview?.warnings ?? []) process.stderr.write(`${warning}\n`);
      if (read.status === "FAILED")
        throw new CommandError(read.error ?? "The file cannot be read.");
      await startImport(app, workspaceId, id);
    } catch (error) {
      await cancelImport(app, workspaceId, id);
      throw error;
    }

    const record = await workWhile(app, id, "IMPORTING", stopping.signal, () =>
      applyChunk(app, id),
    );
    const { done, total } = progressOf(record);
    if (record.status !== "DONE") {
      const rest =
        record.status === "IMPORTING"
          ? "a worker will import the rest"
          : "the import was cancelled";
      throw new CommandError(`Stopped after ${done} of ${total} addresses; ${rest}.`);
    }
    await writeOutput(report(app, record, asJson));
  });
}

async function workWhile(
  { db }: App,
  id: string,
  status: "READING" | "IMPORTING",
  stopping: AbortSignal,
  step: () => Promise<boolean | void>,
): Promise<Import> {
  const load = (): Promise<Import> => db.import.findUniqueOrThrow({ where: { id } });
  const { isTTY } = process.stderr;
  function show(record: Import): void {
    const { done, total } = progressOf(record);
    const text =
      status === "READING"
        ? `Reading: ${done}${total ? ` of ${total}` : ""} rows`
        : `Importing: ${done} of ${total} addresses`;
    process.stderr.write(isTTY ? `\r\x1b[K${text}` : `${text}\n`);
  }
  const showing = setInterval(() => void load().then(show, () => undefined), isTTY ? 500 : 5000);
  try {
    for (;;) {
      const record = await load();
      if (record.status !== status || stopping.aborted) return record;
      if (!(await step()) && (await load()).status === status) await sleep(POLL_MS);
    }
  } finally {
    clearInterval(showing);
    if (isTTY) process.stderr.write("\r\x1b[K");
  }
}

async function* report({ db }: App, record: Import, asJson: boolean): AsyncGenerator<string> {
  const { id, created, existing, skipped, keptOut, rejected } = record;
  const { files = [], counts } = previewOf(record) ?? {};
  if (asJson) {
    yield `${JSON.stringify({ id, created, existing, skipped, keptOut, rejected, counts })}\n`;
    return;
  }

  const statuses = Object.entries(counts ?? {}).filter(([, count]) => count > 0);
  const byStatus = statuses.map(([status, count]) => `${count} ${status.toLowerCase()}`).join(", ");
  yield `Imported ${created} new and ${existing} existing subscribers${byStatus && ` (${byStatus})`}.\n`;
  if (keptOut > 0) yield `Still unsubscribed or suppressed, whatever the file says: ${keptOut}.\n`;
  if (skipped > 0) yield `Opted out and deleted or erased, so left out: ${skipped}.\n`;
  for await (const page of rejections(db, id)) {
    for (const { line, file, reason } of page) {
      yield `Rejected line ${line}${files.length > 1 ? ` of ${quoted(files[file]?.name ?? "")}` : ""}: ${reason}\n`;
    }
  }
}
