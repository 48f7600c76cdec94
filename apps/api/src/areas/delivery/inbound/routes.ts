import { parsePostmarkInbound } from "@dripline/mailer";
import { scoped } from "../../../platform/database/ids.ts";
import { fileRoutes } from "../../../platform/http/file-routes.ts";
import { limitTo } from "../../../platform/http/request-size.ts";
import { createRoutes, type Routes } from "../../../platform/http/routes.ts";
import { found } from "../../../platform/input/input-error.ts";
import type { Authenticate } from "../../../platform/security/permissions.ts";
import type { Services } from "../../../platform/services.ts";
import { postmarkAuthentication, WEBHOOK_PATHS } from "../feedback/webhook-routes.ts";
import { receiveMail } from "./receive-mail.ts";

/** Postmark takes 35 MB of attachments, and sends them twice, in base64, when it adds the raw mail. */
const MAX_CALL_MB = 110;

/**
 * Inbound mail and events share the webhook's URL, so whatever is not mail goes to the next
 * handler.
 */
export function inboundWebhookRoutes(services: Services): Routes {
  return createRoutes().on(
    "POST",
    WEBHOOK_PATHS,
    postmarkAuthentication(services),
    limitTo(MAX_CALL_MB),
    async (context, next) => {
      const mail = parsePostmarkInbound(await context.req.json<unknown>().catch(() => null));
      if (!mail) return next();
      const workspaceId = context.req.param("workspaceId");
      await receiveMail(services, { ...mail, workspaceId, route: "POSTMARK" });
      return context.text("ok");
    },
  );
}

export function originalMailRoutes({ db }: Services, authenticate: Authenticate): Routes {
  const { routes, handle } = fileRoutes(authenticate);
  return routes.get(
    "/files/incoming/:id",
    // A reply quotes its reader's own links, which let the holder act as them.
    handle(["read", "write"], async (context, workspaceId) => {
      const where = scoped(workspaceId, context.req.param("id") ?? "");
      const mail = await db.incomingEmail.findFirst({ where, select: { raw: true } });
      // Only as a download, since a stranger wrote it.
      return context.body(found(mail?.raw, "original"), 200, {
        "Content-Type": "application/octet-stream",
        "Content-Disposition": 'attachment; filename="original.eml"',
      });
    }),
  );
}
