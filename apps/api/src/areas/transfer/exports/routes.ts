import { csvDownload, fileRoutes, parseJson } from "../../../platform/http/file-routes.ts";
import type { Routes } from "../../../platform/http/routes.ts";
import type { Authenticate } from "../../../platform/security/permissions.ts";
import type { Services } from "../../../platform/services.ts";
import { exportSubscribers } from "./export-subscribers.ts";

export function exportRoutes(services: Services, authenticate: Authenticate): Routes {
  const { routes, handle } = fileRoutes(authenticate);
  return routes.on(
    ["GET", "POST"],
    "/files/export",
    handle("read", async (context, workspaceId) => {
      // A form's body takes a selection that is too long for an address.
      const {
        selection: json,
        workspace: _workspace,
        ...simple
      } = context.req.method === "POST"
        ? Object.fromEntries(new URLSearchParams(await context.req.text()))
        : context.req.query();
      const selection = parseJson(json, "selection") ?? simple;
      const lines = await exportSubscribers(services, workspaceId, selection);
      return csvDownload(
        context,
        `subscribers-${services.clock.now().toISOString().slice(0, 10)}.csv`,
        lines,
      );
    }),
  );
}
