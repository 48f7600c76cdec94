import { STATUS_CODES, type IncomingMessage, type ServerResponse } from "node:http";
import { setTimeout as delay } from "node:timers/promises";
import type { Call, Fault } from "./faults.ts";
import { kindOfPath, route } from "./routes.ts";
import { refusal, type Answer, type ServerState } from "./server-state.ts";

interface Service {
  state: ServerState;
  token: string;
  calls: Call[];
  faultFor: (call: Call) => Fault;
}

const MAX_REQUEST_BYTES = 50 * 1024 * 1024;
const CODES_BY_STATUS: Partial<Record<number, number>> = { 401: 10, 500: 101, 503: 100 };

/** Records one request, lets it take effect, and answers as the scripted fault says. */
export async function serveCall(
  service: Service,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const chunks: Buffer[] = [];
  for await (const chunk of request) chunks.push(chunk as Buffer);
  const bytes = Buffer.concat(chunks);
  const body = parseJson(bytes);
  const call = describeCall(request, body);
  service.calls.push(call);

  const fault = service.faultFor(call);
  const takesEffect = fault.accept ?? fault.status === undefined;
  const normalAnswer = takesEffect
    ? (checkRequest(service, request, bytes.length, body) ??
      (await route(service.state, call, body, fault)))
    : null;

  if (fault.latencyMs) await delay(fault.latencyMs, undefined, { ref: false });
  await fault.waitFor?.();
  if (fault.connection === "hang") return;
  if (fault.connection === "reset") {
    request.socket.resetAndDestroy();
    return;
  }

  const answer = normalAnswer && fault.status === undefined ? normalAnswer : scriptedAnswer(fault);
  const text =
    fault.rawBody ?? (typeof answer.body === "string" ? answer.body : JSON.stringify(answer.body));
  response.writeHead(answer.status, {
    "Content-Type": "application/json; charset=utf-8",
    "Content-Length": Buffer.byteLength(text),
  });
  if (fault.connection === "cut") {
    response.write(text.slice(0, text.length / 2), () => request.socket.destroy());
    return;
  }
  call.status = answer.status;
  response.end(text);
}

/** What Postmark checks before it looks at a request's content. */
function checkRequest(
  service: Service,
  request: IncomingMessage,
  size: number,
  body: unknown,
): Answer | null {
  if (size > (service.state.options.maxRequestBytes ?? MAX_REQUEST_BYTES)) {
    return { status: 413, body: "<html><h1>413 Request Entity Too Large</h1></html>" };
  }
  if (request.headers["x-postmark-server-token"] !== service.token) {
    return refusal(10, "Request does not contain a valid Server token.", 401);
  }
  if (request.method === "GET") return null;
  if (!request.headers["content-type"]?.startsWith("application/json")) {
    return refusal(409, "The Content-Type header must be application/json.", 415);
  }
  return body === undefined ? refusal(402, "Received invalid JSON input.") : null;
}

function scriptedAnswer({ status = 500, errorCode, message }: Fault): Answer {
  const code = errorCode ?? CODES_BY_STATUS[status] ?? 0;
  return refusal(code, message ?? STATUS_CODES[status] ?? "Scripted error.", status);
}

function describeCall(request: IncomingMessage, body: unknown): Call {
  const { pathname, searchParams } = new URL(request.url ?? "/", "http://127.0.0.1");
  const kind = kindOfPath(pathname);
  const sent = Array.isArray(body) ? body.length : 1;
  return {
    kind,
    method: request.method ?? "GET",
    path: pathname,
    query: Object.fromEntries(
      [...searchParams].map(([name, value]) => [name.toLowerCase(), value]),
    ),
    messageCount: kind === "send" ? sent : 0,
    status: null,
  };
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}
