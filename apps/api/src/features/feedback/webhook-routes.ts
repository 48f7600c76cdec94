import { parsePostmarkWebhook, POSTMARK_WEBHOOK_USER } from "@dripline/mailer";
import { basicAuth } from "hono/basic-auth";
import { createRoutes, type Routes } from "../../platform/http.ts";
import type { Services } from "../../platform/services.ts";
import { sameSecret } from "../../platform/signatures.ts";
import { inTransaction } from "../../platform/work.ts";
import { storeReports } from "../delivery/store-reports.ts";

export const POSTMARK_WEBHOOK_PATH = "/webhooks/postmark";

/**
 * Postmark never retries after a 4xx, so whatever it sends gets 200 once it is stored, even if we
 * have no use for it. If it cannot be stored, the 500 brings it back.
 */
export function webhookRoutes(services: Services): Routes {
  const authenticate = basicAuth({
    verifyUser: (user, password) =>
      user === POSTMARK_WEBHOOK_USER &&
      sameSecret(password, services.config.postmark.webhookSecret),
  });

  return createRoutes().post(POSTMARK_WEBHOOK_PATH, authenticate, async (context) => {
    const feedback = parsePostmarkWebhook(await context.req.json<unknown>().catch(() => null));
    if (feedback) {
      await inTransaction(services, (work) =>
        storeReports(work, [{ ...feedback, occurredAt: feedback.occurredAt ?? work.now }]),
      );
    }
    return context.text("ok");
  });
}
