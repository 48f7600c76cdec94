import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { createFaultScript, type Call, type FaultControls } from "./faults.ts";
import { serveCall } from "./serve-call.ts";
import { createServerState } from "./server-state.ts";
import type {
  AcceptedMessage,
  StandInOptions,
  StreamState,
  SuppressionCause,
} from "./server-state.ts";
import { postToWebhooks } from "./webhook-endpoints.ts";
import type { WebhookPayload } from "./webhook-payloads.ts";

export interface PostmarkStandIn extends FaultControls {
  url: string;
  token: string;
  /** Every message it took, oldest first, whether or not the sender got the reply. */
  accepted: AcceptedMessage[];
  calls: Call[];
  /** `stream` is Postmark's id, or the transport's name for a default stream. */
  suppress(stream: string, address: string, reason: SuppressionCause): void;
  setUnsubscribeMode(mode: "Postmark" | "Custom"): void;
  setSearchLag(milliseconds: number): void;
  /** Confirmed From addresses and domains. Undefined takes any sender. */
  setSenders(senders: string[] | undefined): void;
  /** Posts to the registered webhooks that listen for it, and gives their statuses. */
  postWebhook(payload: WebhookPayload): Promise<number[]>;
  close(): Promise<void>;
}

const DEFAULT_STREAMS: Partial<Record<string, string>> = {
  BROADCAST: "broadcast",
  TRANSACTIONAL: "outbound",
};

/** Postmark's HTTP API on 127.0.0.1, as far as it is documented, with scripted faults. */
export async function startPostmarkStandIn(options: StandInOptions = {}): Promise<PostmarkStandIn> {
  const state = createServerState(options);
  const { controls, faultFor } = createFaultScript();
  const token = options.token ?? randomUUID();
  const calls: Call[] = [];

  const server = createServer({ keepAliveTimeout: 120_000 }, (request, response) => {
    serveCall({ state, token, calls, faultFor }, request, response).catch((error: unknown) => {
      // Either the sender died mid-request, or a test's own fault function threw.
      if (!response.headersSent) response.writeHead(500);
      response.end(JSON.stringify({ ErrorCode: 101, Message: String(error) }));
    });
  });
  await once(server.listen(options.port ?? 0, "127.0.0.1"), "listening");

  function streamNamed(name: string): StreamState {
    const stream = state.streams.get(DEFAULT_STREAMS[name] ?? name);
    if (!stream) throw new Error(`The stand-in has no stream "${name}".`);
    return stream;
  }

  return {
    ...controls,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    token,
    accepted: state.accepted,
    calls,
    suppress(stream, address, cause) {
      streamNamed(stream).suppressions.set(address.toLowerCase(), { cause, at: state.now() });
    },
    setUnsubscribeMode(mode) {
      streamNamed("broadcast").handling = mode;
    },
    setSearchLag(milliseconds) {
      state.options.searchLagMs = milliseconds;
    },
    setSenders(senders) {
      state.options.senders = senders;
    },
    postWebhook: (payload) => postToWebhooks(state, payload),
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
