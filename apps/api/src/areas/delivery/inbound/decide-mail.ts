import type { Verdict } from "@dripline/mailer";
import type { Services } from "../../../platform/services.ts";
import { erasedAnywhere, identify } from "../../audience/index.ts";
import { decideReply, decideUnsubscribe } from "./decide-reply.ts";
import { decideReport } from "./decide-report.ts";
import type { Decision } from "./decision.ts";
import { answeredMessage, messageUnsubscribedFrom, reportedMessage } from "./find-message.ts";
import { workspaceFor, workspacesAt } from "./find-workspace.ts";
import type { MailHandler, ReceivedMail } from "./mail-handler.ts";

const UNMATCHED = "Nothing in it shows that it is about an email of yours, so it could be forged.";

/** The whole rule for incoming mail. Only a token, or a person's review, removes anyone. */
export async function decideMail(
  services: Services,
  handlers: MailHandler[],
  received: ReceivedMail,
  verdict: Verdict,
): Promise<Decision> {
  const decision = await decide(services, handlers, received, verdict);
  if (decision.isErased || !(await namesErasedAddress(services, received, decision)))
    return decision;
  const { workspaceId } = decision;
  const outcome = "It is from or about someone who has been erased, so nothing of it is kept.";
  return { workspaceId, status: "DONE", outcome, isErased: true };
}

async function namesErasedAddress(
  { db }: Services,
  received: ReceivedMail,
  { workspaceId, subscriberId, messageId, addresses }: Decision,
): Promise<boolean> {
  const emails = addresses ?? [received.mail.from?.address ?? ""];
  const identities = await identify(
    db,
    emails.map((email) => ({ workspaceId, email })),
  );
  if (identities.some(({ isErased }) => isErased)) return true;
  // Mail that nothing places may have fallen to a workspace other than the one that erased them.
  const isPlaced =
    received.workspaceId ??
    messageId ??
    subscriberId ??
    identities.find((each) => each.personId) ??
    (await workspacesAt(db, received.recipients)).join() === workspaceId;
  return !isPlaced && (await erasedAnywhere(db, emails)).size > 0;
}

async function decide(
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
