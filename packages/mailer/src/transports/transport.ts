/** List mail goes on the broadcast stream; mail that one person asked for, on the other. */
export type Stream = "BROADCAST" | "TRANSACTIONAL";

export interface Mailbox {
  address: string;
  name?: string | null;
}

export interface Attachment {
  name: string;
  contentType: string;
  content: Buffer;
  /** For an inline image, which the HTML refers to as `cid:` and this. */
  contentId?: string | null;
  /** Where the same file is on the web, for a transport that shows mail instead of carrying it. */
  url?: string;
}

/** One finished email to one recipient. */
export interface OutgoingEmail {
  /** The ledger row's id. It travels with the mail, so that a lost reply can be settled. */
  messageId: string;
  from: Mailbox;
  to: Mailbox;
  /** Addresses that get a copy of this very email. */
  cc?: string[];
  bcc?: string[];
  replyTo?: string | null;
  /** The envelope sender, where bounces go. A transport that takes bounces itself ignores it. */
  returnPath?: string;
  /** More headers, `Message-ID` among them. One named here replaces a list header of that name. */
  headers?: Record<string, string>;
  attachments?: Attachment[];
  subject: string;
  /** Null for plain-text mail. */
  html: string | null;
  text: string;
  /** Present on list mail. The transport decides how the reader's way out is offered. */
  list?: {
    /** RFC 2919, without the angle brackets. */
    id: string;
    name: string;
    /** As it stands in both bodies. It holds no character that HTML escapes. */
    unsubscribeUrl: string;
    /** A whole `mailto:` URL that does the same. */
    unsubscribeMailto?: string;
  };
}

export interface BatchIdentity {
  id: string;
  stream: Stream;
}

export interface OutgoingBatch extends BatchIdentity {
  emails: OutgoingEmail[];
}

/** How much mail a fault of the account or the sender stops. */
export type HoldScope = "ACCOUNT" | "STREAM" | "SENDER";

/** What became of one email. Every `reason` and `advice` is a sentence for the operator. */
export type SendResult =
  | { outcome: "accepted"; providerId: string }
  /** This message's own fault. `suppressed`: the provider has the address on its own list. */
  | { outcome: "refused"; reason: string; suppressed: boolean }
  /** Certainly not taken, for a passing reason. `throttled`: the provider asked us to slow down. */
  | { outcome: "retry"; reason: string; throttled: boolean }
  /** Certainly not taken, and no use trying others until the operator acts. */
  | { outcome: "held"; scope: HoldScope; reason: string; advice: string }
  /** The provider may or may not have taken it. */
  | { outcome: "unknown"; reason: string };

export interface FoundMessage {
  messageId: string;
  providerId: string;
  acceptedAt: Date;
}

/** What carries mail out. */
export interface Transport {
  readonly name: string;
  /** Gives one result per email, in order. It neither throws nor retries, and ends in time. */
  send(batch: OutgoingBatch): Promise<SendResult[]>;
  /**
   * The messages of a batch that the provider has. It throws when it gets no trustworthy answer.
   * A transport that cannot be asked leaves this out.
   */
  findBatch?(batch: BatchIdentity): Promise<FoundMessage[]>;
}
