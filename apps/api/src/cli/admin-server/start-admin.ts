import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { Config } from "../../platform/config/config.ts";
import { REQUEST_TIME_LIMIT } from "../../platform/http/request-size.ts";
import { protectResponses } from "../../platform/http/security-headers.ts";
import { explainListenError } from "../ports.ts";
import { createApiProxy, isForApi } from "./api-proxy.ts";
import { prepareNextApp } from "./next-app.ts";
import { setPagePolicy } from "./page-policy.ts";

const DRAIN_MILLISECONDS = 2000;

/** Serves the admin's pages, and passes its calls on to the API. */
export async function startAdmin(
  config: Config,
  options: { dev: boolean },
): Promise<{ stop: () => Promise<void> }> {
  const pages = await prepareNextApp(config, options);
  const renderPage = pages.getRequestHandler();
  const proxyToApi = createApiProxy(config);
  const protect = protectResponses(config.adminUrl, {
    // The set-up link carries a token, and previewed mail loads images from anywhere.
    "Referrer-Policy": "same-origin",
    // Over plain HTTP, browsers ignore this one and complain.
    ...(config.adminUrl.startsWith("https:") && { "Cross-Origin-Opener-Policy": "same-origin" }),
  });

  const server = createServer(REQUEST_TIME_LIMIT, (request, response) => {
    const isPage = !isForApi(request);
    protect(response);
    if (isPage) setPagePolicy(config, options, request, response);
    (isPage ? renderPage : proxyToApi)(request, response).catch((error: unknown) => {
      console.error(error);
      response.destroy();
    });
  });
  const { host, adminPort: port } = config;
  await once(server.listen(port, host), "listening").catch((error: unknown) => {
    throw explainListenError(error, { host, port, setting: "ADMIN_PORT" });
  });

  return {
    async stop() {
      // A browser may hold a connection open for ever, so the wait has an end.
      await Promise.race([once(server.close(), "close"), sleep(DRAIN_MILLISECONDS)]);
      server.closeAllConnections();
      await pages.close();
    },
  };
}
