export type FeedbackKind =
  | "DELIVERY"
  | "HARD_BOUNCE"
  | "SOFT_BOUNCE"
  /** The receiver rejected the sender or the content. The address may well be valid. */
  | "BLOCK"
  | "AUTO_REPLY"
  | "COMPLAINT"
  | "UNSUBSCRIBE"
  | "MANUAL_SUPPRESSION"
  | "REACTIVATION"
  | "OTHER";

/** What a provider reports about a message or an address. */
export interface Feedback {
  kind: FeedbackKind;
  /** For deduplication: the same for every repeat of one event. */
  key: string;
  /** Normalised. */
  address: string | null;
  /** The ledger row's id. */
  messageId: string | null;
  providerId: string | null;
  /** The provider's own id for the stream. */
  providerStream: string | null;
  occurredAt: Date | null;
  /** The receiving server's or the provider's message, on one line. May be empty. */
  detail: string;
}
