type HandlingType = "Postmark" | "Custom" | "None";
export type SuppressionCause = "HARD_BOUNCE" | "COMPLAINT" | "UNSUBSCRIBED" | "MANUAL";

export interface StandInOptions {
  token?: string;
  /** A free one by default. */
  port?: number;
  /** The clock for `receivedAt`, suppressions and the search's lag. */
  now?: () => Date;
  /** The broadcast stream's setting. "Postmark" by default, as on a new server. */
  unsubscribeMode?: Exclude<HandlingType, "None">;
  /** Confirmed From addresses and domains. Any sender is taken when this is left out. */
  senders?: string[];
  /** How long an accepted message stays hidden from the search. */
  searchLagMs?: number;
  /** False leaves bodies out of `accepted`, for long runs. */
  keepBodies?: boolean;
  /** 50 MB by default. */
  maxRequestBytes?: number;
}

export interface PostmarkMessage {
  From: string;
  To: string;
  Cc?: string;
  Bcc?: string;
  Attachments?: { Name: string; Content: string; ContentType: string; ContentID?: string | null }[];
  ReplyTo?: string;
  Subject: string;
  HtmlBody?: string;
  TextBody?: string;
  Tag?: string;
  TrackLinks?: string;
  Headers: { Name: string; Value: string }[];
  Metadata: Record<string, string>;
  MessageStream: string;
}

/** A message as its reader would get it, so with Postmark's own unsubscribe link where it adds one. */
export interface AcceptedMessage extends PostmarkMessage {
  MessageID: string;
  receivedAt: Date;
  /** The address in `To`, in lower case. */
  recipient: string;
}

export interface StreamState {
  type: "Transactional" | "Broadcasts" | "Inbound";
  handling: HandlingType;
  suppressions: Map<string, { cause: SuppressionCause; at: Date }>;
}

export interface StoredWebhook {
  ID: number;
  Url: string;
  MessageStream: string;
  HttpAuth?: { Username: string; Password: string };
  Triggers: Record<string, { Enabled: boolean }>;
}

export interface ServerState {
  options: StandInOptions;
  now: () => Date;
  accepted: AcceptedMessage[];
  streams: Map<string, StreamState>;
  webhooks: StoredWebhook[];
}

export interface Answer {
  status: number;
  body: unknown;
}

export const SERVER_ID = 4242;

/** How Postmark spells each cause. */
export const SUPPRESSION_FIELDS = {
  HARD_BOUNCE: { SuppressionReason: "HardBounce", Origin: "Recipient" },
  COMPLAINT: { SuppressionReason: "SpamComplaint", Origin: "Recipient" },
  UNSUBSCRIBED: { SuppressionReason: "ManualSuppression", Origin: "Recipient" },
  MANUAL: { SuppressionReason: "ManualSuppression", Origin: "Customer" },
} as const;

/** A new Postmark server, with its three streams. */
export function createServerState(options: StandInOptions): ServerState {
  const stream = (type: StreamState["type"], handling: HandlingType): StreamState => ({
    type,
    handling,
    suppressions: new Map(),
  });
  return {
    options: { ...options },
    now: options.now ?? (() => new Date()),
    accepted: [],
    streams: new Map([
      ["outbound", stream("Transactional", "None")],
      ["broadcast", stream("Broadcasts", options.unsubscribeMode ?? "Postmark")],
      ["inbound", stream("Inbound", "None")],
    ]),
    webhooks: [],
  };
}

export function success(body: unknown): Answer {
  return { status: 200, body };
}

export function refusal(ErrorCode: number, Message: string, status = 422): Answer {
  return { status, body: { ErrorCode, Message } };
}
