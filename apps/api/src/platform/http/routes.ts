import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import type { InputError, UserError } from "../input/input-error.ts";

export interface HttpEnvironment {
  /** `closing` fires when the server starts to shut down. */
  Bindings: HttpBindings & { closing: AbortSignal };
  Variables: { ip: string | null };
}

export type Routes = Hono<HttpEnvironment>;

export function createRoutes(): Routes {
  // Mail programs and editors add a slash to the end of a link.
  return new Hono<HttpEnvironment>({ strict: false });
}

const STATUS: Record<UserError["code"], ContentfulStatusCode> = {
  INVALID: 400,
  NOT_ALLOWED: 403,
  NOT_FOUND: 404,
  ALREADY_EXISTS: 409,
  RATE_LIMITED: 429,
};

export function statusOf(error: InputError): ContentfulStatusCode {
  return STATUS[error.userErrors[0]?.code ?? "INVALID"];
}
