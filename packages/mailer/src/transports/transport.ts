/** List mail goes on the broadcast stream; mail that one person asked for, on the other. */
export type Stream = "BROADCAST" | "TRANSACTIONAL";

export interface NamedAddress {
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

/** Markup that many emails share, as one object, so that a transport can prepare it once. */
export interface SharedHtml {
  readonly text: string;
}

/** Pieces meet only just after a `>`, so no URL or placeholder spans two. */
export type HtmlPiece = string | SharedHtml;

/** One finished email to one recipient. */
export interface OutgoingEmail {
  /**
   * The ledger row's id. It travels with the mail, so that a send whose reply was lost can be
   * looked up.
   */
  messageId: string;
  /** What else travels with it, and comes back from `findSent`: 8 short values at most. */
  metadata?: Record<string, string>;
  from: NamedAddress;
  to: NamedAddress;
  /** Addresses that get a copy of this very email. */
  cc?: string[];
  bcc?: string[];
  replyTo?: string | null;
  /** The envelope sender, where bounces go. A transport that handles bounces itself ignores it. */
  returnPath?: string;
  /** More headers, `Message-ID` among them. One named here replaces a list header of that name. */
  headers?: Record<string, string>;
  attachments?: Attachment[];
  subject: string;
  /** Null for plain-text mail. */
  html: string | null;
  /** The same HTML in pieces, so that a transport can encode the shared ones once. */
  htmlPieces?: HtmlPiece[];
  text: string;
  /** Present on list mail. The transport decides how unsubscribing is offered. */
  list?: {
    /** RFC 2919, without the angle brackets. */
    id: string;
    name: string;
    /** Exactly as it appears in both bodies. It holds no character that HTML escapes. */
    unsubscribeUrl: string;
    /** A whole `mailto:` URL that does the same. */
    unsubscribeMailto?: string;
  };
}

export interface BatchIdentity {
  id: string;
  stream: Stream;
}

export interface DkimKey {
  selector: string;
  /** RSA, in PEM form. */
  privateKey: string;
}

export interface OutgoingBatch extends BatchIdentity {
  emails: OutgoingEmail[];
  /** The key for a From domain. Only a transport that signs mail itself asks for it. */
  dkimKey?: (domain: string) => Promise<DkimKey>;
}

/** How much mail a hold stops. `ACCOUNT` is all that goes through the email service. */
export type HoldScope = "ACCOUNT" | "STREAM" | "SENDER";

/** A cc or bcc address that did not get its copy of an accepted email. */
export interface MissedCopy {
  address: string;
  reason: string;
  hardBounce: boolean;
}

/**
 * What became of one email. Every `reason` and `advice` is a sentence for the operator. An
 * `isolated` failure lies with one recipient or their server, and is no reason to slow the rest.
 */
export type SendResult =
  | { outcome: "accepted"; providerId: string; missedCopies?: MissedCopy[] }
  /**
   * This message's own fault. `suppressed`: the provider has the address on its own list.
   * `hardBounce`: a mail server said that the address does not exist.
   */
  | { outcome: "refused"; reason: string; suppressed: boolean; hardBounce?: boolean }
  /**
   * Certainly not accepted, for a temporary reason. `throttled`: the provider asked us to slow
   * down.
   */
  | { outcome: "retry"; reason: string; throttled: boolean; isolated?: boolean }
  /** Never attempted, because the call had used up its time. It does not count as a try. */
  | { outcome: "deferred"; reason: string; seconds: number }
  /**
   * Certainly not accepted, and no use trying others until the operator acts. `doubtful`: the fault
   * may be this message's after all, so it counts as a try, and cannot hold the rest for ever.
   */
  | { outcome: "held"; scope: HoldScope; reason: string; advice: string; doubtful?: boolean }
  /** The provider may or may not have accepted it. */
  | { outcome: "unknown"; reason: string; isolated?: boolean };

export interface FoundMessage {
  messageId: string;
  providerId: string;
  acceptedAt: Date;
}

export interface SentMessage extends FoundMessage {
  recipient: string;
  subject: string;
  metadata: Record<string, unknown>;
}

/** What carries mail out. */
export interface Transport {
  readonly name: string;
  /**
   * Set by a transport that carries emails one by one, at the pace of a server that may be slow.
   * It is also the most that one lost call can leave unknown.
   */
  readonly largestBatch?: number;
  /** Gives one result per email, in order. It neither throws nor retries, and ends in time. */
  send(batch: OutgoingBatch): Promise<SendResult[]>;
  /**
   * The messages of a batch that the provider has. It throws when it gets no trustworthy answer.
   * A transport that cannot be asked leaves this out.
   */
  findBatch?(batch: BatchIdentity): Promise<FoundMessage[]>;
  /** The same for all mail between two moments, in parts. Some may come twice, or be a little outside. */
  findSent?(from: Date, to: Date): AsyncIterable<SentMessage[]>;
}
