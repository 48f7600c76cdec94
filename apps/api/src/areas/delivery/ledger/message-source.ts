import type { Message, MessageSource as SourceName } from "@dripline/db";
import type { OutgoingEmail, Transport } from "@dripline/mailer";
import type { Work } from "../../../platform/database/work.ts";
import type { Services } from "../../../platform/services.ts";

export type ClaimedMessage = Pick<
  Message,
  "id" | "sourceId" | "recipientKey" | "subscriberId" | "toEmail" | "payload" | "attempts"
>;

/** Messages from one queue. They share `sourceId` too, unless their source gave several one queue id. */
export interface SourceBatch {
  workspaceId: string;
  sourceId: string;
  listId: string | null;
  messages: ClaimedMessage[];
}

/** What is tracked in an email. */
export interface Tracked {
  opens: boolean;
  links: { key: number; template: string }[];
}

export type Draft =
  | {
      ok: true;
      email: Omit<OutgoingEmail, "messageId" | "to"> & { toName?: string | null };
      tracked?: Tracked;
    }
  /** The message fails; or, if it is `obsolete` and nobody's fault, is skipped. */
  | { ok: false; reason: string; obsolete?: boolean };

export const LIST_DELETED: Draft = { ok: false, reason: "The list was deleted.", obsolete: true };

/** Why a message must not be sent now. It is deferred to `until`, or skipped if there is none. */
export interface Veto {
  reason: string;
  until?: Date;
}

export type FinishedMessage = Pick<Message, "id" | "sourceId" | "recipientKey" | "status">;

/** List mail that went out after the backup from which the database was restored, or may have. */
export interface PastMail extends Pick<
  Message,
  "workspaceId" | "source" | "sourceId" | "recipientKey" | "listId" | "toEmail" | "subject"
> {
  subscriberId: string;
  queueId?: string;
  at: Date;
}

/** What delivery needs from a feature that sends mail. */
export interface MessageSource {
  /** Loads what a batch needs, and gives a function that makes each message's email. */
  draft(services: Services, batch: SourceBatch): Promise<(message: ClaimedMessage) => Draft>;
  /**
   * The final check before the provider call, giving vetoes by message id. Delivery itself checks
   * suppressions.
   */
  recheck?(work: Work, batch: SourceBatch): Promise<Map<string, Veto>>;
  /** Called in the transaction that records the final outcomes. */
  finished?(work: Work, messages: FinishedMessage[]): Promise<void>;
  /**
   * For list mail whose key is not its subscriber's id. Takes this mail as had, and gives the key
   * that each has now, or null for what the source does not know.
   */
  takeAsHad?(work: Work, mail: PastMail[]): Promise<(string | null)[]>;
  /** What it would have queued by now, had it been running since the backup, in parts. */
  dueSinceBackup?(services: Services, workspaceId: string): AsyncIterable<PastMail[]>;
}

export type MessageSources = Record<SourceName, MessageSource>;

export interface SendingServices extends Services {
  /** The default transport, for workspaces with no saved one. */
  transport: Transport;
  sources: MessageSources;
}
