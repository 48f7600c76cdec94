import { brokenLinkPage } from "../../../platform/http/public-page.ts";
import { createRoutes, type Routes } from "../../../platform/http/routes.ts";
import type { Services } from "../../../platform/services.ts";
import { isBotRequest } from "./detect-bots.ts";
import { createHitQueue } from "./hit-queue.ts";
import { clickOf, openedMessageOf } from "./tokens.ts";

const CLEAR_GIF = Buffer.from("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7", "base64");

export function trackingRoutes(services: Services): Routes {
  const { config, clock } = services;
  const enqueue = createHitQueue(services);
  const routes = createRoutes();

  routes.get("/o/:token", async (context) => {
    const messageId = openedMessageOf(config, context.req.param("token"));
    if (!messageId) return brokenLinkPage(context);
    await enqueue({ messageId, fromBot: isBotRequest(context.req.raw), at: clock.now() });
    return context.body(CLEAR_GIF, 200, {
      "Content-Type": "image/gif",
    });
  });

  routes.get("/c/:token", async (context) => {
    const click = clickOf(config, context.req.param("token"));
    if (!click) return brokenLinkPage(context);
    // Normalised as a browser would, which also makes it safe for a header.
    const url = new URL(click.url).href;
    await enqueue({
      messageId: click.messageId,
      link: { key: click.key, url },
      fromBot: isBotRequest(context.req.raw),
      at: clock.now(),
    });
    return context.body(null, 302, {
      Location: url,
      "X-Robots-Tag": "noindex",
    });
  });
  return routes;
}
