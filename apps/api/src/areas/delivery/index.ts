// The ledger, the one path from it to a transport, and what comes back.

// Its part of the schema.
import "./inbound/graphql/inbox.ts";
import "./inbound/graphql/incoming-email.ts";
import "./ledger/graphql/message-log.ts";
import "./ledger/graphql/message.ts";
import "./sending/graphql/limit-waits.ts";
import "./sending/graphql/mailbox.ts";
import "./sending/graphql/sending-settings.ts";
import "./sending/graphql/status.ts";
import "./transports/graphql/checks.ts";
import "./transports/graphql/transport.ts";

export { applyReports } from "./feedback/apply-reports.ts";
export { deleteOldFeedback, feedbackJobs } from "./feedback/jobs.ts";
export { feedbackReactions } from "./feedback/reactions.ts";
export { WEBHOOK_PATHS, webhookRoutes } from "./feedback/webhook-routes.ts";

export { reencryptInboxes } from "./inbound/inbox-settings.ts";
export { workspacesAt } from "./inbound/find-workspace.ts";
export { inboundJobs } from "./inbound/jobs.ts";
export type { MailHandler, ReceivedMail } from "./inbound/mail-handler.ts";
export { emptyIncomingEmails, pruneIncomingMail } from "./inbound/prune-mail.ts";
export { inboundReactions } from "./inbound/reactions.ts";
export { receiveMail } from "./inbound/receive-mail.ts";
export { inboundWebhookRoutes, originalMailRoutes } from "./inbound/routes.ts";

export { copiesIn } from "./ledger/copies.ts";
export { eraseContentOf } from "./ledger/erase-messages.ts";
export { MessageCounts, MessageType, PriorityType } from "./ledger/graphql/message.ts";
export { requeueMessages } from "./ledger/handle-problems.ts";
export { listsOfMessage, storeSourceLists } from "./ledger/lists-of-message.ts";
export {
  LIST_DELETED,
  type ClaimedMessage,
  type Draft,
  type MessageSource,
  type PastMail,
  type SendingServices,
  type Tracked,
  type Veto,
} from "./ledger/message-source.ts";
export { messagesNamedIn, TOKEN_HEADER } from "./ledger/message-token.ts";
export {
  lockQueued,
  messageEvent,
  queueAudience,
  queueMessages,
  reviseQueued,
  type NewMessage,
} from "./ledger/queue-messages.ts";
export { ledgerReactions } from "./ledger/reactions.ts";
export { recheckConsent } from "./ledger/recheck-consent.ts";
export { storeEngagement } from "./ledger/store-engagement.ts";
export type { Report } from "./ledger/store-reports.ts";

export {
  askProviders,
  liftRestoreHolds,
  reconcileJob,
  type Recovery,
} from "./restore/reconcile.ts";
export { countUnsure, skipUnsure } from "./restore/unsure-mail.ts";

export { setSourceHeld } from "./sending/holds.ts";
export { cleanUpSending, deliveryJobs } from "./sending/jobs.ts";
export { limitWaits } from "./sending/limit-waits.ts";
export { createMailboxTransport } from "./sending/mailbox-transport.ts";
export { metricsRoutes } from "./sending/metrics-routes.ts";
export { MAX_BATCH_SIZE } from "./sending/pace.ts";
export { ensureSendingSettings, setInstallationPaused } from "./sending/sending-controls.ts";

export { deleteRetiredTransports } from "./transports/choose-transport.ts";
export { connectRelay, defaultTransport } from "./transports/connect.ts";
export { reencryptDkimKeys } from "./transports/dkim-keys.ts";
export { transportReactions } from "./transports/reactions.ts";
export { reencryptTransports } from "./transports/reencrypt-transports.ts";
export {
  defaultKind,
  openSavedTransport,
  savedTransportOf,
} from "./transports/saved-transports.ts";
export { checkSenderDomains } from "./transports/sender-domains.ts";
export { tryTransport } from "./transports/test-transport.ts";
export { webhookTarget, type WebhookTarget } from "./transports/webhook-target.ts";
