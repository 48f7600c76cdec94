import { classifyReply } from "../smtp/classify-reply.ts";
import { refused, type SendFailure } from "../smtp/send-email.ts";
import { describeSmtpFailure, mayHaveArrived, type SmtpFailure } from "../smtp/smtp-failure.ts";

const BLOCKED =
  "This is about the sender or the content, and not the reader. Check your domain's records under Settings → Sending, and this machine's reverse DNS and reputation.";
const PORT_CLOSED = "If no domain can be reached, this machine's host may be blocking port 25.";

export const tryLater = (reason: string): SendFailure => ({
  outcome: "retry",
  reason,
  throttled: false,
  isolated: true,
});

/** What the answer of a reader's own server means. Anyone can run one, so none can stop all mail. */
export function directFailure(failure: SmtpFailure): SendFailure {
  const { stage, reply, cause } = failure;
  const reason = describeSmtpFailure(failure);
  if (mayHaveArrived(failure)) return { outcome: "unknown", reason, isolated: true };
  if (cause === "TOO_LARGE" || cause === "PRIVATE") return refused(reason);
  if (!reply) return tryLater(stage === "CONNECT" ? `${reason} ${PORT_CLOSED}` : reason);

  const kind = classifyReply(stage, reply);
  if (kind === "SOFT" || kind === "ALLOWANCE") return tryLater(reason);
  if (kind === "HARD" || kind === "UNCLEAR") return refused(reason, kind === "HARD");
  return { outcome: "held", scope: "SENDER", reason, advice: BLOCKED, doubtful: true };
}
