import { Readable } from "node:stream";
import { Errors, ServerClient } from "postmark";
import { request as httpRequest } from "undici";
import type { Stream } from "../transport.ts";

export interface PostmarkOptions {
  serverToken: string;
  apiUrl?: string;
  /** The limit for one call, 30 by default. A whole `send` takes at most twice as long. */
  timeoutSeconds?: number;
  /** The ids of the server's message streams. */
  streams?: Record<Stream, string>;
}

export type CallFailure =
  /** No connection was made, so nothing was sent. */
  | { kind: "unreachable"; message: string }
  /** The request may have arrived, but no whole reply came back. */
  | { kind: "lost"; message: string }
  | { kind: "error"; status: number; code: number; message: string };

/** The SDK does not validate replies, so its types for them are not to be trusted. */
type Reply = { kind: "answered"; body: unknown } | CallFailure;

/** A request's JSON, which is only put together as it is sent. */
export interface EncodedRequest {
  bytes: number;
  chunks: () => Generator<Buffer>;
}

export interface Connection {
  streams: Record<Stream, string>;
  timeoutSeconds: number;
  /** Postmark's token for trying the API. It is only known to work for sending. */
  usesTestToken: boolean;
  call(request: (client: ServerClient) => Promise<unknown>, seconds?: number): Promise<Reply>;
  sendBatch(request: EncodedRequest): Promise<Reply>;
}

const BEFORE_SENDING =
  /^(ECONNREFUSED|ENOTFOUND|EAI_\w+|UND_ERR_CONNECT_TIMEOUT|ERR_SSL_WRONG_VERSION_NUMBER|UNABLE_TO_VERIFY_\w+|\w*CERT\w*)$/;

/** Wraps the SDK so that a call never throws, and a failure keeps its cause. */
export function connect(options: PostmarkOptions): Connection {
  const { apiUrl = "https://api.postmarkapp.com", timeoutSeconds = 30 } = options;
  const token = options.serverToken.trim();
  if (!/^[!-~]+$/.test(token)) {
    throw new Error("The Postmark server token is empty, or holds characters no token has.");
  }
  if (!/^https?:\/\//.test(apiUrl) || !URL.canParse(apiUrl)) {
    throw new Error("The Postmark API URL must be a whole http:// or https:// address.");
  }
  if (!(timeoutSeconds > 0 && timeoutSeconds <= 3600)) {
    throw new Error("The Postmark timeout must be above 0 and at most 3600 seconds.");
  }
  const url = new URL(apiUrl);

  async function call(
    request: (client: ServerClient) => Promise<unknown>,
    seconds = timeoutSeconds,
    encoded?: EncodedRequest,
  ): Promise<Reply> {
    // The SDK drops a network error's cause. A client per call lets our fetch keep it.
    let networkError: unknown;
    const client = new ServerClient(token, {
      useHttps: url.protocol === "https:",
      requestHost: url.host + url.pathname.replace(/\/$/, ""),
      fetch: (target, init) =>
        exchange(target as string, init as SdkRequest, seconds, encoded).catch((error: unknown) => {
          networkError = error;
          throw error;
        }),
    });
    try {
      return { kind: "answered", body: await request(client) };
    } catch (error) {
      return failureOf(networkError ?? error);
    }
  }

  return {
    streams: options.streams ?? { BROADCAST: "broadcast", TRANSACTIONAL: "outbound" },
    timeoutSeconds,
    usesTestToken: token === "POSTMARK_API_TEST",
    call,
    // The SDK gives the address and headers and reads the reply; the body takes the empty one's place.
    sendBatch: (encoded) => call((client) => client.sendEmailBatch([]), timeoutSeconds, encoded),
  };
}

/** What the SDK gives its `fetch`, of all that one could be given. */
interface SdkRequest {
  method: string;
  headers: Record<string, string>;
  body?: string;
}

/** Unlike `fetch`, this keeps no copy of the body, and follows no redirect with the token. */
async function exchange(
  target: string,
  { method, headers, body }: SdkRequest,
  seconds: number,
  encoded?: EncodedRequest,
): Promise<Response> {
  const reply = await httpRequest(target, {
    method,
    headers: encoded ? { ...headers, "Content-Length": String(encoded.bytes) } : headers,
    body: encoded ? Readable.from(encoded.chunks(), { objectMode: false }) : body,
    signal: AbortSignal.timeout(Math.ceil(seconds * 1000)),
    headersTimeout: 0,
    bodyTimeout: 0,
  });
  return new Response((await reply.body.text()) || null, { status: reply.statusCode });
}

/** One sentence on what went wrong with a call. */
export function describeFailure(failure: CallFailure): string {
  switch (failure.kind) {
    case "unreachable":
      return `Postmark could not be reached (${failure.message}).`;
    case "lost":
      return `No complete reply came from Postmark (${failure.message}).`;
    case "error": {
      const label = failure.code === 0 ? `HTTP ${failure.status}` : `error ${failure.code}`;
      const message = failure.message.slice(0, 500).replace(/[.\s]+$/, "");
      return `Postmark answered with ${label}${message ? `: ${message}` : ""}.`;
    }
  }
}

function failureOf(error: unknown): CallFailure {
  if (error instanceof Errors.PostmarkError && error.statusCode !== 0) {
    const code = Number(error.code) || 0;
    return { kind: "error", status: error.statusCode, code, message: error.message };
  }
  const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  if (!(cause instanceof Error)) return { kind: "lost", message: "unknown fault" };
  if (cause.name === "TimeoutError") return { kind: "lost", message: "timed out" };
  const message = cause.message || ((cause as NodeJS.ErrnoException).code ?? cause.name);
  return { kind: failedBeforeSending(cause) ? "unreachable" : "lost", message };
}

function failedBeforeSending(error: NodeJS.ErrnoException): boolean {
  // Node tries each address of a host, and reports the failures together.
  if (error instanceof AggregateError) return error.errors.every(failedBeforeSending);
  return error.syscall === "connect" || BEFORE_SENDING.test(String(error.code));
}
