import type { Verdict } from "@dripline/mailer";
import type { Services } from "../../../platform/services.ts";
import { decideReply, decideUnsubscribe } from "./decide-reply.ts";
import { decideReport } from "./decide-report.ts";
import type { Decision } from "./decision.ts";
import { answeredMessage, messageUnsubscribedFrom, reportedMessage } from "./find-message.ts";
import { workspaceFor } from "./find-workspace.ts";
import type { MailHandler, ReceivedMail } from "./mail-handler.ts";

const UNMATCHED = "Nothing in it shows that it is about an email of yours, so it could be forged.";

/** The whole rule for incoming mail. Only a token, or a person's review, removes anyone. */
export async function decideMail(
  services: Services,
  handlers: MailHandler[],
  received: ReceivedMail,
  verdict: Verdict,
): Promise<Decision> {
  // Checked before its kind, since mail apps mark their unsubscribe requests as automatic.
  const unsubscribedFrom = await messageUnsubscribedFrom(services, received);
  if (unsubscribedFrom) return decideUnsubscribe(unsubscribedFrom);

  const isReport = verdict.kind !== "MAIL" && verdict.kind !== "AUTO_REPLY";
  const reported = isReport && (await reportedMessage(services, received));
  if (reported) return decideReport(received, verdict, reported);

  for (const handler of handlers) {
    const claim = await handler.claim(services, received);
    if (!claim || claim.workspaceId !== (received.workspaceId ?? claim.workspaceId)) continue;
    return { ...claim, status: "DONE", outcome: "", apply: (work) => claim.apply(work) };
  }

  const answered = isReport ? null : await answeredMessage(services, received);
  const workspaceId =
    answered?.workspaceId ?? received.workspaceId ?? (await workspaceFor(services.db, received));
  if (isReport)
    return { workspaceId, status: "REVIEW", outcome: UNMATCHED, addresses: verdict.recipients };
  if (verdict.kind === "MAIL") return decideReply(services, received, workspaceId, answered);
  return {
    workspaceId,
    status: "DONE",
    outcome: "It was sent automatically, and changes nothing.",
    subscriberId: answered?.subscriberId,
    messageId: answered?.id,
    isErased: answered?.toEmail === "",
  };
}
