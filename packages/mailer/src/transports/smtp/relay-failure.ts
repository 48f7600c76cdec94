import type { HoldScope } from "../transport.ts";
import { classifyReply } from "./classify-reply.ts";
import { refused, type SendFailure } from "./send-email.ts";
import { describeSmtpFailure, mayHaveArrived, type SmtpFailure } from "./smtp-failure.ts";

const ADVICE = {
  PRIVATE:
    "Name a public server, or ask the operator to allow private ones with DRIPLINE_ALLOW_PRIVATE_HOSTS.",
  TLS: "Check the server's name, port and encryption, and that its certificate is valid for that name.",
  LOGIN: "Check the SMTP user name and password, and that this account may send to any address.",
  ALLOWANCE: "Wait for the account's allowance to renew, and set a limit under Settings → Sending.",
  SENDER: "Check that this SMTP account may send from the From address and the return path.",
  BLOCK: "This is about the sender or the content, and not the reader. Ask your mail provider why.",
};

/** What a relay's refusal, or a missing reply, means for the email. */
export function relayFailure(failure: SmtpFailure): SendFailure {
  const { stage, reply, cause } = failure;
  const reason = describeSmtpFailure(failure);
  const held = (scope: HoldScope, advice: string, doubtful = false): SendFailure => ({
    outcome: "held",
    scope,
    reason,
    advice,
    doubtful,
  });

  if (mayHaveArrived(failure)) return { outcome: "unknown", reason };
  if (cause === "TOO_LARGE") return refused(reason);
  if (cause) return held("ACCOUNT", ADVICE[cause]);
  if (!reply) return { outcome: "retry", reason, throttled: false };

  const kind = classifyReply(stage, reply);
  // A relay that is asked about one recipient may be passing on what that recipient's server said.
  const mayBeThisMessage = stage === "RECIPIENT" || stage === "CONTENT";
  switch (kind) {
    case "HARD":
    case "UNCLEAR":
      return refused(reason, kind === "HARD");
    case "SOFT": {
      const throttled = reply.startsWith("421");
      return { outcome: "retry", reason, throttled, isolated: stage === "RECIPIENT" && !throttled };
    }
    case "LOGIN":
      return held("ACCOUNT", ADVICE.LOGIN, mayBeThisMessage);
    case "ALLOWANCE":
      return held("ACCOUNT", ADVICE.ALLOWANCE);
    case "SENDER":
    case "BLOCK":
      return held(stage === "CONNECT" ? "ACCOUNT" : "SENDER", ADVICE[kind], mayBeThisMessage);
  }
}
