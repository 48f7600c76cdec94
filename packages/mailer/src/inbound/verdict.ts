export type MailKind =
  "HARD_BOUNCE" | "SOFT_BOUNCE" | "UNCLEAR_BOUNCE" | "COMPLAINT" | "AUTO_REPLY" | "MAIL";

export interface Verdict {
  kind: MailKind;
  /** Whom a bounce or a complaint is about. Empty for other kinds. */
  recipients: string[];
  /** What sort of soft bounce it is. A delay is not yet a failure. */
  softBounceKind?: "BLOCK" | "DELAY";
  /** The reporting server's own message, on one line. */
  detail?: string;
}
