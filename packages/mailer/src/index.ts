export { formatNamedAddress, senderNameProblem } from "./addresses/named-address.ts";
export { normaliseAddress } from "./addresses/normalise-address.ts";
export { withoutReaderLinks } from "./addresses/reader-links.ts";

export { BUILT_IN_LAYOUTS } from "./render/layouts/built-in-layouts.ts";
export { compileEmail, type CompileOptions } from "./render/compile/compile-email.ts";
export { imagesUsed, usesVariable, type CompiledEmail } from "./render/compiled-email.ts";
export type {
  ContentFormat,
  EmailContent,
  EmailWarning,
  TemplateProblem,
} from "./render/email-content.ts";
export { findWarnings } from "./render/warnings/find-warnings.ts";
export { withListFooter, type FooterLink } from "./render/personalise/list-footer.ts";
export { offersLink } from "./render/personalise/offers-link.ts";
export { renderEmail } from "./render/personalise/render-email.ts";
export type { RenderedEmail } from "./render/personalise/render-email.ts";
export type { Tracking } from "./render/personalise/rewrite-urls.ts";

export type * from "./transports/transport.ts";
export type { PostmarkApi } from "./transports/postmark/api.ts";
export type { PostmarkOptions } from "./transports/postmark/connection.ts";
export {
  createPostmarkTransport,
  type PostmarkTransport,
} from "./transports/postmark/postmark-transport.ts";
export type { ProviderSuppression } from "./transports/postmark/suppressions.ts";
export type { UnsubscribeMode } from "./transports/postmark/unsubscribe-mode.ts";
export { POSTMARK_WEBHOOK_USER, type PostmarkWebhook } from "./transports/postmark/webhooks.ts";
export {
  createDirectTransport,
  type DirectTransport,
} from "./transports/direct/direct-transport.ts";
export type { SmtpOptions } from "./transports/smtp/connection.ts";
export { SMTP_PRESETS, type SmtpPreset } from "./transports/smtp/presets.ts";
export {
  createSmtpTransport,
  type SmtpServer,
  type SmtpTransport,
} from "./transports/smtp/smtp-transport.ts";

export { checkDomain, type DomainCheck, type SendingMethod } from "./dns/check-domain.ts";
export { createDns } from "./dns/resolver.ts";

export { classifyMail } from "./inbound/classify-mail.ts";
export type { MailKind, Verdict } from "./inbound/verdict.ts";
export { headerOf, type IncomingMail } from "./inbound/incoming-mail.ts";
export {
  InboxError,
  type ListedMail,
  type InboxLogin,
  type OpenInbox,
} from "./inbound/inbox/inbox.ts";
export { describeInboxFailure, openInbox } from "./inbound/inbox/open-inbox.ts";
export { replyText } from "./inbound/reply-text.ts";
export { parsePostmarkInbound } from "./inbound/postmark-inbound.ts";
export { fieldValues, reportParts } from "./inbound/report-parts.ts";
export { unsubscribeRequest } from "./inbound/unsubscribe-request.ts";
export { MAIL_LIMITS, parseMail, TOO_LARGE } from "./inbound/parse-mail.ts";

export type { Feedback } from "./feedback/feedback.ts";
export { withFields } from "./with-fields.ts";
export { parsePostmarkWebhook, SUPPRESSION_KINDS } from "./feedback/postmark-webhook.ts";
