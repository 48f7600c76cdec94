import type { HoldScope, SendResult } from "../transport.ts";
import { describeFailure, type CallFailure } from "./connection.ts";

interface Hold {
  scope: HoldScope;
  advice: string;
}

const accountHold = (advice: string): Hold => ({ scope: "ACCOUNT", advice });
const streamHold = (advice: string): Hold => ({ scope: "STREAM", advice });
const senderHold = (advice: string): Hold => ({ scope: "SENDER", advice });

const BAD_TOKEN = accountHold(
  "Use the server API token from your Postmark server's API Tokens tab, not the account token.",
);
const BAD_REQUEST = accountHold(
  "Postmark could not read the request. Check any proxy in between, update Dripline, and report this if it continues.",
);
const BAD_ROUTE = accountHold("Check the Postmark API URL and any proxy in between.");
const NO_STREAM = streamHold("Create this message stream in Postmark, or name one that exists.");
const BAD_SENDER = senderHold("Check the From name, From address and reply-to address.");
const UNEXPLAINED = accountHold(
  "Look in your Postmark account for a notice, or ask Postmark support.",
);

/** Keyed by `ErrorCode`, which has nothing to do with the HTTP status of the same number. */
const HOLDS: Partial<Record<number, Hold>> = {
  10: BAD_TOKEN,
  11: BAD_REQUEST,
  14: accountHold("Ask Postmark support to approve the account for this kind of sending."),
  400: senderHold("Add the From address or its domain under Sender Signatures in Postmark."),
  401: senderHold("Confirm the From address with the link that Postmark mailed to it."),
  402: BAD_REQUEST,
  403: BAD_REQUEST,
  405: accountHold("Add credits to your Postmark account, or move to a larger plan."),
  409: BAD_REQUEST,
  412: accountHold(
    "Ask Postmark to approve the account. Until then it delivers only to the From address's own domain.",
  ),
  413: accountHold("Ask Postmark support to approve the account for sending."),
  422: accountHold("Check in Postmark that the server and the account are still active."),
  1226: NO_STREAM,
  1235: NO_STREAM,
  1236: streamHold("Name a broadcast or transactional stream. This kind of stream cannot send."),
  1480: accountHold("Add this machine's IP address to the allowlist in Postmark."),
};

const ABOUT_RECIPIENT = /^(Invalid|Error parsing) '(To|Cc|Bcc)'/i;
const ABOUT_SENDER = /'(From|Reply-?To)'/i;

/** What the operator must fix, where the error is one we know. */
export function holdFor(status: number, code: number): Hold | undefined {
  return status === 401 ? BAD_TOKEN : HOLDS[code];
}

/**
 * What an error means for the mail it answers, whether a whole request or one item of a batch.
 * `laterOneAccepted` shows that an unclear error was this message's own, and not everyone's.
 */
export function resultOfFailure(failure: CallFailure, laterOneAccepted = false): SendResult {
  const reason = describeFailure(failure);
  if (failure.kind === "unreachable") return { outcome: "retry", reason, throttled: false };
  if (failure.kind === "lost") return { outcome: "unknown", reason };

  const { status, code, message } = failure;
  if (status === 429 || code === 429) return { outcome: "retry", reason, throttled: true };
  if (status === 503 || code === 100) return { outcome: "retry", reason, throttled: false };
  if (status >= 500 || status === 408 || code === 101) return { outcome: "unknown", reason };

  const refused = { outcome: "refused", reason, suppressed: code === 406 } as const;
  const held = (hold: Hold): SendResult => ({ outcome: "held", reason, ...hold });
  if (status === 413 || code === 406 || code === 410 || code === 411) return refused;
  if (code === 300) {
    if (ABOUT_RECIPIENT.test(message)) return refused;
    return laterOneAccepted && !ABOUT_SENDER.test(message) ? refused : held(BAD_SENDER);
  }

  const hold = holdFor(status, code);
  if (hold && hold !== BAD_REQUEST) return held(hold);
  if (laterOneAccepted) return refused;
  if (hold || status === 415) return held(BAD_REQUEST);
  // An exhausted monthly quota has no documented code, so an unknown code must fail no message.
  return held(code === 0 && status !== 422 ? BAD_ROUTE : UNEXPLAINED);
}
