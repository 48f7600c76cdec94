// Signing in, reporting, and keeping the installation healthy.

// Its part of the schema.
import "./accounts/graphql/api-keys.ts";
import "./accounts/graphql/invitations.ts";
import "./accounts/graphql/team.ts";
import "./accounts/graphql/workspace.ts";
import "./reports/graphql/figures.ts";
import "./reports/graphql/report.ts";

export { accountSource } from "./accounts/account-mail.ts";
export { createApiKey } from "./accounts/api-keys.ts";
export { createAuthenticate, keyActor } from "./accounts/authenticate.ts";
export { createOwner } from "./accounts/create-owner.ts";
export { findWorkspace } from "./accounts/find-workspace.ts";
export { limitKeyRequests } from "./accounts/limit-key-requests.ts";
export { issueResetLink } from "./accounts/passwords.ts";
export { accountRoutes } from "./accounts/routes.ts";
export { createSessions, type Credentials } from "./accounts/sessions.ts";
export { issueSetupLink } from "./accounts/setup-link.ts";
export { reencryptAppKeys } from "./accounts/two-factor-codes.ts";
export { resetTwoFactor } from "./accounts/two-factor.ts";

export { checkLimits } from "./doctor/check-limits.ts";
export { checkSending, checkWorkers } from "./doctor/check-sending.ts";
export { diagnose, printable, type DoctorOptions } from "./doctor/diagnose.ts";
export type { Finding } from "./doctor/finding.ts";

export { noticeSource } from "./notices/hold-notice.ts";
export { noticeReactions } from "./notices/reactions.ts";

export { reportJobs } from "./reports/jobs.ts";
export { reportReactions } from "./reports/reactions.ts";

export { deleteExpiredSessions } from "./retention/expired-sessions.ts";
export { pruneMessagesJob } from "./retention/prune-messages.ts";
