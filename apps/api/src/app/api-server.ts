import { once, setMaxListeners } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { REQUEST_TIME_LIMIT } from "../platform/http/request-size.ts";
import { protectResponses } from "../platform/http/security-headers.ts";
import type { App } from "./open-app.ts";
import { allRoutes } from "./routes.ts";

export interface RunningApi {
  url: string;
  /** Lets requests under way finish, for a few seconds at most. */
  stop(): Promise<void>;
}

const GRACE_MS = 5000;

export async function startApi(app: App): Promise<RunningApi> {
  const routes = allRoutes(app);
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const listener = getRequestListener((request, bindings) =>
    routes.fetch(request, { ...bindings, closing: closing.signal }),
  );
  const protect = protectResponses(app.config.publicUrl, {
    // Links in mail are credentials, and must not leak to the next site or into a shared cache.
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
  });
  const server = createServer(REQUEST_TIME_LIMIT, (request, response) => {
    protect(response);
    void listener(request, response);
  });
  // Longer than a proxy keeps idle connections, so that it never reuses one that we are closing.
  server.keepAliveTimeout = 75_000;
  await once(server.listen(app.config.port, app.config.host), "listening");
  const { address, family, port } = server.address() as AddressInfo;

  return {
    url: `http://${family === "IPv6" ? `[${address}]` : address}:${port}`,
    async stop() {
      if (closing.signal.aborted) return;
      closing.abort();
      const closeIdle = setInterval(() => server.closeIdleConnections(), 50);
      const closeAll = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await once(server.close(), "close");
      clearInterval(closeIdle);
      clearTimeout(closeAll);
    },
  };
}
