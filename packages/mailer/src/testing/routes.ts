import type { Call, CallKind, Fault } from "./faults.ts";
import { searchMessages } from "./search-endpoint.ts";
import { sendMany, sendOne } from "./send-endpoint.ts";
import { refusal, SERVER_ID, success, type Answer, type ServerState } from "./server-state.ts";
import * as streams from "./stream-endpoints.ts";
import { listWebhooks, saveWebhook } from "./webhook-endpoints.ts";

const NOT_FOUND = refusal(0, "No such route.", 404);

export function kindOfPath(path: string): CallKind {
  if (path.startsWith("/email")) return "send";
  if (path.startsWith("/messages/")) return "search";
  if (/^\/message-streams\/[^/]+\/suppressions/.test(path)) return "suppressions";
  if (path.startsWith("/message-streams")) return "stream";
  if (path.startsWith("/webhooks")) return "webhooks";
  return path === "/server" ? "server" : "other";
}

export function route(
  state: ServerState,
  call: Call,
  body: unknown,
  fault: Fault,
): Answer | Promise<Answer> {
  const [, id = ""] = /^\/(?:message-streams|webhooks)\/([^/]+)/.exec(call.path) ?? [];
  const pattern = call.path.replace(/^(\/(?:message-streams|webhooks))\/[^/]+/, "$1/:id");
  switch (`${call.method} ${pattern}`) {
    case "POST /email":
      return sendOne(state, body, fault);
    case "POST /email/batch":
      return sendMany(state, body, fault);
    case "GET /messages/outbound":
      return searchMessages(state, call.query);
    case "GET /server":
      return success({ ID: SERVER_ID, Name: "Stand-in", DeliveryType: "Live", TrackLinks: "None" });
    case "GET /webhooks":
      return listWebhooks(state, call.query);
    case "POST /webhooks":
      return saveWebhook(state, body);
    case "PUT /webhooks/:id":
      return saveWebhook(state, body, Number(id));
  }

  if (!pattern.startsWith("/message-streams/:id")) return NOT_FOUND;
  const stream = state.streams.get(id);
  if (!stream) return refusal(1226, "The message stream was not found.");
  switch (`${call.method} ${pattern}`) {
    case "GET /message-streams/:id":
      return streams.describeStream(id, stream);
    case "GET /message-streams/:id/suppressions/dump":
      return streams.dumpSuppressions(stream, call.query);
    case "POST /message-streams/:id/suppressions":
      return streams.addSuppressions(stream, body, state.now());
    case "POST /message-streams/:id/suppressions/delete":
      return streams.deleteSuppressions(stream, body);
    default:
      return NOT_FOUND;
  }
}
