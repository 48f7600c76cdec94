import { except } from "hono/combine";
import { cors } from "hono/cors";
import { html } from "hono/html";
import { HTTPException } from "hono/http-exception";
import {
  IMAGE_UPLOAD_PATH,
  imageRoutes,
  sampleRoutes,
  trackingRoutes,
} from "../areas/content/index.ts";
import {
  inboundWebhookRoutes,
  metricsRoutes,
  originalMailRoutes,
  WEBHOOK_PATHS,
  webhookRoutes,
} from "../areas/delivery/index.ts";
import { attachmentRoutes, readerPaceRoutes } from "../areas/mailings/index.ts";
import {
  accountRoutes,
  createAuthenticate,
  createSessions,
  limitKeyRequests,
} from "../areas/operations/index.ts";
import {
  archiveRoutes,
  confirmRoutes,
  formRoutes,
  preferenceRoutes,
  unsubscribeRoutes,
  verifyRoutes,
} from "../areas/readers/index.ts";
import { exportRoutes, importRoutes, UPLOAD_PATH } from "../areas/transfer/index.ts";
import { graphqlRoutes } from "../platform/graphql/endpoint.ts";
import { clientIp } from "../platform/http/client-ip.ts";
import { healthRoutes } from "../platform/http/health-routes.ts";
import { brokenLinkPage, publicPage } from "../platform/http/public-page.ts";
import { limitRequestSize } from "../platform/http/request-size.ts";
import { createRoutes, type Routes } from "../platform/http/routes.ts";
import type { App } from "./open-app.ts";
import { schema } from "./schema.ts";

export function allRoutes(app: App): Routes {
  const sessions = createSessions(app);
  const authenticate = createAuthenticate(app, sessions);
  const routes = createRoutes();

  routes.use(async (context, next) => {
    context.set("ip", clientIp(app.config, context.env.incoming));
    await next();
  });
  // Before the limits, so that a page on any site can read their refusals too.
  routes.use("/subscribe/*", cors({ allowMethods: ["GET", "POST"] }));
  routes.use(limitKeyRequests(app));
  routes.use(
    except([UPLOAD_PATH, IMAGE_UPLOAD_PATH, ...WEBHOOK_PATHS], limitRequestSize(authenticate)),
  );

  routes.get("/", (context) => context.redirect("/graphql"));
  routes.route("/", healthRoutes(app));
  routes.route("/", graphqlRoutes(app, schema, authenticate));
  routes.route("/", accountRoutes(app, sessions));
  routes.route("/", formRoutes(app));
  routes.route("/", confirmRoutes(app));
  routes.route("/", unsubscribeRoutes(app));
  routes.route("/", preferenceRoutes(app));
  routes.route("/", verifyRoutes(app));
  routes.route("/", archiveRoutes(app));
  routes.route("/", readerPaceRoutes(app));
  routes.route("/", trackingRoutes(app));
  routes.route("/", inboundWebhookRoutes(app));
  routes.route("/", webhookRoutes(app));
  routes.route("/", sampleRoutes());
  routes.route("/", imageRoutes(app, authenticate));
  routes.route("/", importRoutes(app, authenticate));
  routes.route("/", attachmentRoutes(app, authenticate));
  routes.route("/", exportRoutes(app, authenticate));
  routes.route("/", originalMailRoutes(app, authenticate));
  routes.route("/", metricsRoutes(app, authenticate));

  routes.notFound(brokenLinkPage);
  routes.onError((err, context) => {
    if (err instanceof HTTPException) return err.getResponse();
    // Only the first segment: the rest of a path may be a reader's token.
    app.log.error({ err, route: context.req.path.split("/")[1] }, "A request failed");
    const content = html`<p>The fault is ours. Please try again in a moment.</p>`;
    return publicPage(context, { title: "Something went wrong", content, status: 500 });
  });
  return routes;
}
