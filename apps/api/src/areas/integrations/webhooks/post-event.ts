import { createHmac } from "node:crypto";
import http from "node:http";
import https from "node:https";
import type { Consumer } from "@dripline/db";
import { addSeconds, DAY } from "../../../platform/clock.ts";
import { refuseInDemo } from "../../../platform/config/demo.ts";
import { storableText } from "../../../platform/input/parse-input.ts";
import { decrypt } from "../../../platform/security/encryption.ts";
import { guardedLookup } from "../../../platform/security/private-hosts.ts";
import type { Services } from "../../../platform/services.ts";
import type { Attempt } from "../consumers/settle-dispatches.ts";
import type { PublicEvent } from "../events/public-event.ts";

export const SECRET_PURPOSE = "webhook";
export const SECRET_PREFIX = "whsec_";
const TIMEOUT_SECONDS = 15;

// Agents of our own, so that no socket which skipped the address check is ever reused here.
const pooling = { keepAlive: true, timeout: 2000 };
const agents = { http: new http.Agent(pooling), https: new https.Agent(pooling) };

/** Never fails: whatever goes wrong is the attempt's error. */
export async function postEvent(
  services: Services,
  webhook: Consumer,
  event: PublicEvent,
): Promise<Omit<Attempt, "at">> {
  const started = performance.now();
  const took = (): number => Math.round(performance.now() - started);
  try {
    refuseInDemo(services.config, "webhook");
    const body = JSON.stringify(event);
    const httpStatus = await post(
      services,
      new URL(webhook.url ?? ""),
      signedHeaders(services, webhook, event.id, body),
      body,
    );
    return { httpStatus, error: faultOf(httpStatus), milliseconds: took() };
  } catch (error) {
    return {
      httpStatus: null,
      error: storableText(describe(error)).slice(0, 500),
      milliseconds: took(),
    };
  }
}

/** As https://www.standardwebhooks.com specifies. */
function signedHeaders(
  { config, clock }: Services,
  webhook: Consumer,
  id: string,
  body: string,
): http.OutgoingHttpHeaders {
  const now = clock.now();
  const timestamp = Math.floor(now.getTime() / 1000);
  const justRotated = webhook.rotatedAt && now < addSeconds(webhook.rotatedAt, DAY);
  const signatures = [webhook.secret, justRotated ? webhook.previousSecret : null].flatMap(
    (stored) => {
      if (!stored) return [];
      const key = Buffer.from(
        decrypt(config, SECRET_PURPOSE, stored).slice(SECRET_PREFIX.length),
        "base64",
      );
      return `v1,${createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64")}`;
    },
  );
  return {
    "content-type": "application/json",
    "user-agent": "Dripline",
    "webhook-id": id,
    "webhook-timestamp": timestamp,
    "webhook-signature": signatures.join(" "),
  };
}

/** It follows no redirect, and keeps nothing of the answer but its status. */
function post(
  { config }: Services,
  url: URL,
  headers: http.OutgoingHttpHeaders,
  body: string,
): Promise<number> {
  const [client, agent] = url.protocol === "https:" ? [https, agents.https] : [http, agents.http];
  const lookup = guardedLookup(config, url.hostname);
  return new Promise((resolve, reject) => {
    let status: number | undefined;
    let failure = new Error("The connection closed without an answer.");
    const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
    client
      .request(url, { method: "POST", headers, agent, lookup, signal }, (response) => {
        status = response.statusCode;
        response.on("error", () => undefined).resume();
      })
      .on("error", (error) => (failure = error))
      // Not at the status line: a response that never ends must still count against the concurrency
      // limit.
      .on("close", () => (status ? resolve(status) : reject(failure)))
      .end(body);
  });
}

function faultOf(status: number): string | null {
  if (status >= 200 && status < 300) return null;
  const advice =
    status >= 300 && status < 400 ? " Redirects are not followed: enter the final address." : "";
  return `The endpoint answered ${status}.${advice}`;
}

const NETWORK_FAULTS: Partial<Record<string, string>> = {
  ABORT_ERR: `The endpoint did not answer within ${TIMEOUT_SECONDS} seconds.`,
  ECONNREFUSED: "The endpoint refused the connection.",
  ECONNRESET: "The endpoint broke off the connection.",
  ENOTFOUND: "The endpoint's host name does not exist.",
};

function describe(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return NETWORK_FAULTS[code] ?? (message || `The endpoint could not be reached (${code}).`);
}
