import { scoped } from "../../../platform/database/ids.ts";
import {
  csvDownload,
  fileRoutes,
  parseJson,
  receiveUpload,
} from "../../../platform/http/file-routes.ts";
import type { Routes } from "../../../platform/http/routes.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import type { Authenticate } from "../../../platform/security/permissions.ts";
import type { Services } from "../../../platform/services.ts";
import { checkFileSize } from "./files/limits.ts";
import { createImport } from "./operations.ts";
import { rejectedRowsCsv } from "./rejected-rows.ts";

/** The one route whose body may be larger than other requests'. It has its own limit. */
export const UPLOAD_PATH = "/files/imports";

export function importRoutes(services: Services, authenticate: Authenticate): Routes {
  const { routes, handle } = fileRoutes(authenticate);

  routes.post(
    UPLOAD_PATH,
    handle("write", async (context, workspaceId) => {
      // The name is required, since for some services it is all that marks the opt-outs.
      const { listId, name, options } = context.req.query();
      const input = { listId, name, options: parseJson(options, "options") };
      const { id, status } = await receiveUpload(context, checkFileSize, (body) =>
        createImport(services, workspaceId, input, body),
      );
      return context.json({ id, status }, 201);
    }),
  );

  routes.get(
    "/files/imports/:id/rejected",
    handle("read", async (context, workspaceId) => {
      const where = scoped(workspaceId, context.req.param("id") ?? "");
      const record = found(await services.db.import.findFirst({ where }), "import");
      if (record.finishedAt && !record.preview)
        throw refusal("NOT_FOUND", "id", "The rejected rows are no longer kept.");
      return csvDownload(context, "rejected-rows.csv", rejectedRowsCsv(services.db, record));
    }),
  );
  return routes;
}
