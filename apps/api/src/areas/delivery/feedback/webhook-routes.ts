import { parsePostmarkWebhook, POSTMARK_WEBHOOK_USER } from "@dripline/mailer";
import type { MiddlewareHandler } from "hono";
import { basicAuth } from "hono/basic-auth";
import { batchWrites } from "../../../platform/database/batch-writes.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import { createRoutes, type Routes } from "../../../platform/http/routes.ts";
import { sameSecret } from "../../../platform/security/signatures.ts";
import type { Services } from "../../../platform/services.ts";
import { storeReports, type Report } from "../ledger/store-reports.ts";
import { POSTMARK_WEBHOOK_PATH, webhookTarget } from "../transports/webhook-target.ts";

export const WEBHOOK_PATHS = [
  POSTMARK_WEBHOOK_PATH,
  `${POSTMARK_WEBHOOK_PATH}/workspaces/:workspaceId`,
];

/**
 * Postmark never retries after a 4xx, so whatever it sends gets 200 once it is stored, even if we
 * have no use for it. If it cannot be stored, the 500 makes Postmark retry.
 */
export function webhookRoutes(services: Services): Routes {
  const authenticate = postmarkAuthentication(services);
  const store = batchWrites<Report>((reports) =>
    inTransaction(services, (work) => storeReports(work, reports)),
  );
  return createRoutes().on("POST", WEBHOOK_PATHS, authenticate, async (context) => {
    const workspaceId = context.req.param("workspaceId");
    const feedback = parsePostmarkWebhook(await context.req.json<unknown>().catch(() => null));
    if (
      feedback &&
      (!workspaceId || (await services.db.workspace.count({ where: { id: workspaceId } })))
    ) {
      const occurredAt = feedback.occurredAt ?? services.clock.now();
      await store({ ...feedback, workspaceId, occurredAt });
    }
    return context.text("ok");
  });
}

export function postmarkAuthentication(services: Services): MiddlewareHandler {
  return basicAuth({
    verifyUser(user, given, context) {
      const target = webhookTarget(services.config, context.req.param("workspaceId"));
      return (
        user === POSTMARK_WEBHOOK_USER &&
        [target.password, ...target.previousPasswords].some((each) => sameSecret(given, each))
      );
    },
  });
}
