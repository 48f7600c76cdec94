import type { Verdict } from "@dripline/mailer";
import type { Services } from "../../../platform/services.ts";
import { decideReply, decideToLeave } from "./decide-reply.ts";
import { decideReport } from "./decide-report.ts";
import type { Decision } from "./decision.ts";
import { answeredMessage, leftMessage, reportedMessage } from "./find-message.ts";
import { workspaceFor } from "./find-workspace.ts";
import type { Arrival, MailHandler } from "./mail-handler.ts";

const UNMATCHED = "Nothing in it shows that it is about an email of yours, so it could be forged.";

/** The whole rule for incoming mail. Only a token, or a person's review, removes anyone. */
export async function decideMail(
  services: Services,
  handlers: MailHandler[],
  arrival: Arrival,
  verdict: Verdict,
): Promise<Decision> {
  // Whatever its kind: mail apps mark the requests that they send as automatic.
  const left = await leftMessage(services, arrival);
  if (left) return decideToLeave(left);

  const isReport = verdict.kind !== "MAIL" && verdict.kind !== "AUTO_REPLY";
  const reported = isReport && (await reportedMessage(services, arrival));
  if (reported) return decideReport(arrival, verdict, reported);

  for (const handler of handlers) {
    const claim = await handler.claim(services, arrival);
    if (!claim || claim.workspaceId !== (arrival.workspaceId ?? claim.workspaceId)) continue;
    return { ...claim, status: "DONE", outcome: "", apply: (work) => claim.apply(work) };
  }

  const answered = isReport ? null : await answeredMessage(services, arrival);
  const workspaceId =
    answered?.workspaceId ?? arrival.workspaceId ?? (await workspaceFor(services.db, arrival));
  if (isReport)
    return { workspaceId, status: "REVIEW", outcome: UNMATCHED, addresses: verdict.recipients };
  if (verdict.kind === "MAIL") return decideReply(services, arrival, workspaceId, answered);
  return {
    workspaceId,
    status: "DONE",
    outcome: "It was sent automatically, and changes nothing.",
    subscriberId: answered?.subscriberId,
    messageId: answered?.id,
    isForgotten: answered?.toEmail === "",
  };
}
