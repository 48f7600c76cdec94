import type { IncomingRoute } from "@dripline/db";
import type { IncomingMail, MailKind } from "@dripline/mailer";
import type { Services, Work } from "../../../platform/services.ts";

/** Whom a mail was sent to, in lower case. */
export interface Addressees {
  /** Where it was delivered, if that is known. */
  envelope: string | null;
  /** By the envelope first, then by To and Cc. */
  recipients: string[];
}

/** A stored mail that has been parsed. */
export interface ReceivedMail extends Addressees {
  id: string;
  /** Set when it came to one workspace, as through its inbox. It may then affect no other. */
  workspaceId: string | null;
  route: IncomingRoute;
  raw: Buffer;
  /** Postmark gave only its fields, so `raw` is made from those and no signature in it verifies. */
  isRebuilt: boolean;
  mail: IncomingMail;
  kind: MailKind;
  receivedAt: Date;
}

export interface Claim {
  workspaceId: string;
  /** Runs once, in the transaction that marks the mail as done. Gives a sentence on what it did. */
  apply(work: Work): Promise<string>;
}

/**
 * How another feature takes mail that is addressed to it. Bounces and complaints that carry one of
 * our tokens, and mail to an unsubscribe address, are dealt with before any handler is asked.
 */
export interface MailHandler {
  /** Null if the mail is not its own. No transaction is open: it may be slow, but changes nothing. */
  claim(services: Services, received: ReceivedMail): Promise<Claim | null>;
}
