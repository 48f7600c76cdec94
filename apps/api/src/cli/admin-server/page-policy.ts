import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Config } from "../../platform/config/config.ts";
import { policyText } from "../../platform/http/security-headers.ts";

/** Only the scripts that carry this response's nonce run, with whatever they load. */
export function setPagePolicy(
  { publicUrl }: Config,
  { dev }: { dev: boolean },
  request: IncomingMessage,
  response: ServerResponse,
): void {
  const nonce = randomBytes(16).toString("base64");
  const policy = policyText({
    // In development, React rebuilds the server's stack traces with `eval`.
    "script-src": `'nonce-${nonce}' 'strict-dynamic'${dev ? " 'unsafe-eval'" : ""}`,
    "connect-src": "'self'",
    "form-action": "'self'",
    // The preview of a hosted form. A policy has no way to name an IPv6 address.
    "frame-src": publicUrl.includes("[") ? new URL(publicUrl).protocol : publicUrl,
    // An email's frame inherits this policy, and must look as it does in an inbox.
    "style-src": "'self' 'unsafe-inline' https:",
    "font-src": "'self' data: https:",
    "img-src": "data: http: https:",
    "media-src": "https:",
  });
  // Next finds the nonce in the request, and puts it on each script that it writes.
  request.headers["content-security-policy"] = policy;
  response.setHeader("Content-Security-Policy", policy);
}
