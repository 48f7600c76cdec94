import type { Database, Import, ImportRejection } from "@dripline/db";
import { csvLines } from "../exports/csv-lines.ts";
import { previewOf } from "./preview.ts";

const PAGE = 500;

export async function* rejections(
  db: Database,
  importId: string,
): AsyncGenerator<ImportRejection[]> {
  for (let after = 0; ;) {
    const page = await db.importRejection.findMany({
      where: { importId, position: { gt: after } },
      orderBy: { position: "asc" },
      take: PAGE,
    });
    const last = page.at(-1);
    if (!last) return;
    yield page;
    after = last.position;
  }
}

/**
 * Line, reason and file, then the row under its own headers, so that it can be fixed and imported
 * again.
 */
export async function* rejectedRowsCsv(db: Database, record: Import): AsyncGenerator<string> {
  const files = previewOf(record)?.files ?? [];
  const headers = [...new Set(files.flatMap((file) => file.columns))];
  // A fixed row from a file of opt-outs must not come back as a subscriber.
  const hasStatuses = files.some((file) => file.status);
  yield csvLines([["line", "reason", "file", ...(hasStatuses ? ["file status"] : []), ...headers]]);
  for await (const page of rejections(db, record.id)) {
    yield csvLines(
      page.map(({ line, reason, file, cells }) => {
        const { name = "", columns = [], status } = files[file] ?? {};
        const placed = headers.map((header) => cells[columns.indexOf(header)] ?? "");
        return [
          String(line),
          reason,
          name,
          ...(hasStatuses ? [status ?? "ACTIVE"] : []),
          ...placed,
          ...cells.slice(columns.length),
        ];
      }),
    );
  }
}
