import { createHash } from "node:crypto";
import type { ServerResponse } from "node:http";
import type { Context } from "hono";
import { DAY } from "../clock.ts";
import type { HttpEnvironment } from "./routes.ts";

/** The directives of a content security policy that differ from allowing nothing. Null drops one. */
export type Policy = Record<string, string | null>;

const DENY_ALL: Policy = {
  "default-src": "'none'",
  // These three do not fall back to `default-src`.
  "base-uri": "'none'",
  "form-action": "'none'",
  "frame-ancestors": "'none'",
};

/** Lets any site show the page in a frame. `*` would not do: it leaves out sandboxed and local pages. */
export const EMBEDDABLE: Policy = { "frame-ancestors": null };

export function policyText(policy: Policy): string {
  return Object.entries({ ...DENY_ALL, ...policy })
    .flatMap(([name, sources]) => (sources === null ? [] : `${name} ${sources}`.trim()))
    .join("; ");
}

export function hashSource(code: string): string {
  return `'sha256-${createHash("sha256").update(code).digest("base64")}'`;
}

/**
 * Gives a function that sets the headers which every response of a server starts with. They go on
 * Node's own response, so that no route, error or library can answer without them.
 */
export function protectResponses(
  url: string,
  extra: Record<string, string>,
): (response: ServerResponse) => void {
  const headers = new Map(
    Object.entries({
      "Content-Security-Policy": policyText({}),
      "X-Content-Type-Options": "nosniff",
      "X-Frame-Options": "DENY",
      "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
      // No `includeSubDomains`: other hosts under the name are not ours to decide for.
      ...(url.startsWith("https:") && { "Strict-Transport-Security": `max-age=${365 * DAY}` }),
      ...extra,
    }),
  );
  return (response) => response.setHeaders(headers);
}

/** Widens the policy of one of the API's responses. */
export function setPolicy(context: Context<HttpEnvironment>, policy: Policy): void {
  const { outgoing } = context.env;
  outgoing.setHeader("Content-Security-Policy", policyText(policy));
  if (policy["frame-ancestors"] === null) outgoing.removeHeader("X-Frame-Options");
}
