import type { IncomingMessage, ServerResponse } from "node:http";
import { createProxyServer } from "httpxy";
import type { Config } from "../../platform/config/config.ts";
import { signedIpHeader } from "../../platform/http/client-ip.ts";

const API_PATH = /^\/(graphql(\?|$)|auth\/|files\/)/;
const API_DOWN = "The admin cannot reach Dripline's API. Check that it is running, then try again.";

export function isForApi(request: IncomingMessage): boolean {
  return API_PATH.test(request.url ?? "");
}

/**
 * Streams requests to the API. The browser then sees one origin, so the session cookie needs no
 * CORS and the admin's build holds no address.
 */
export function createApiProxy(
  config: Config,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const proxy = createProxyServer({
    target: config.apiUrl,
    // The API may stand behind a web server that picks its site, and certificate, by this header.
    changeOrigin: true,
    // A kept connection can close just as it is reused, and a mutation must not be sent twice.
    agent: false,
  });
  return async (request, response) => {
    try {
      await proxy.web(request, response, { headers: signedIpHeader(config, request) });
    } catch {
      if (response.headersSent) return void response.destroy();
      response.writeHead(502, { "Content-Type": "application/json" });
      // GraphQL clients read `errors`, and the sign-in routes' clients read `message`.
      response.end(JSON.stringify({ message: API_DOWN, errors: [{ message: API_DOWN }] }));
    }
  };
}
