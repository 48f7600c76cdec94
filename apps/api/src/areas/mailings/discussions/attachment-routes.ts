import { scoped } from "../../../platform/database/ids.ts";
import { fileRoutes } from "../../../platform/http/file-routes.ts";
import type { Routes } from "../../../platform/http/routes.ts";
import { setPolicy } from "../../../platform/http/security-headers.ts";
import { found } from "../../../platform/input/input-error.ts";
import type { Authenticate } from "../../../platform/security/permissions.ts";
import type { Services } from "../../../platform/services.ts";

export const ATTACHMENT_PATH = "/files/post-attachments";

export function attachmentRoutes(services: Services, authenticate: Authenticate): Routes {
  const { routes, handle } = fileRoutes(authenticate);
  return routes.get(
    `${ATTACHMENT_PATH}/:id`,
    handle("read", async (context, workspaceId) => {
      const where = scoped(workspaceId, context.req.param("id") ?? "");
      const file = found(await services.db.postAttachment.findFirst({ where }), "attachment");
      // A stranger chose the content and its type, and this is the admin's origin: never show it.
      setPolicy(context, { sandbox: "" });
      return context.body(file.content, 200, {
        "Content-Type": "application/octet-stream",
        "Content-Disposition": disposition(file.name),
        "Cross-Origin-Resource-Policy": "same-origin",
      });
    }),
  );
}

/** RFC 6266: a plain name for old clients, and the real one with every byte encoded. */
function disposition(name: string): string {
  const encoded = Buffer.from(name).toString("hex").replace(/../g, "%$&");
  return `attachment; filename="${name.replace(/[^\w. -]/g, "_")}"; filename*=UTF-8''${encoded}`;
}
