import { singleLine } from "../../addresses/named-address.ts";

/** Why one email did not get a server's "250". */
export interface SmtpFailure {
  host: string;
  /** At `CONTENT` the whole email had been written, so only a reply shows that it was not taken. */
  stage: "CONNECT" | "LOGIN" | "ENVELOPE" | "SENDER" | "RECIPIENT" | "CONTENT";
  /** The server's refusal, starting with its code. Null when there was none. */
  reply: string | null;
  cause: "TLS" | "PRIVATE" | "TOO_LARGE" | null;
  message: string;
}

interface LibraryError extends NodeJS.ErrnoException {
  command?: string;
  response?: string;
  originalCode?: string;
}

const STAGES: Partial<Record<string, SmtpFailure["stage"]>> = {
  "MAIL FROM": "SENDER",
  "RCPT TO": "RECIPIENT",
};

export function failureOf(
  host: string,
  reached: SmtpFailure["stage"],
  thrown: unknown,
): SmtpFailure {
  const error: LibraryError = thrown instanceof Error ? thrown : new Error(String(thrown));
  const { code, command = "", response = "" } = error;
  // Once the content is out, only the reply to DATA counts, not one sent as the server disconnects.
  const isAnswer = /^[45]\d\d/.test(response) && (reached !== "CONTENT" || command === "DATA");
  return {
    host,
    stage: code === "EAUTH" ? "LOGIN" : (STAGES[command] ?? reached),
    reply: isAnswer ? tidy(response) : null,
    cause: causeOf(error, reached),
    message: tidy(error.message || (code ?? error.name)),
  };
}

function causeOf(error: LibraryError, reached: SmtpFailure["stage"]): SmtpFailure["cause"] {
  if (error.code === "EPRIVATE") return "PRIVATE";
  if (error.code === "EMESSAGE" && error.command === "MAIL FROM") return "TOO_LARGE";
  const isTls =
    error.code === "ETLS" || /cert|ssl|tls/i.test(`${error.originalCode} ${error.message}`);
  const isRefusal = error.response !== undefined && error.command !== "STARTTLS";
  return reached === "CONNECT" && isTls && !isRefusal ? "TLS" : null;
}

const tidy = (text: string): string =>
  singleLine(text)
    .slice(0, 500)
    .replace(/[.\s]+$/, "");

/** Whether the server may have the email all the same. It must then go nowhere else. */
export function mayHaveArrived({ stage, reply }: SmtpFailure): boolean {
  return stage === "CONTENT" && !reply;
}

/** Whether the trouble is with this server or connection, so that another might take the email. */
export function isServerFailure(failure: SmtpFailure): boolean {
  const { stage, reply, cause } = failure;
  if (mayHaveArrived(failure) || cause === "TOO_LARGE") return false;
  if (!reply || stage === "CONNECT" || reply.startsWith("421")) return true;
  return reply.startsWith("4") && (stage === "SENDER" || stage === "ENVELOPE");
}

export function describeSmtpFailure(failure: SmtpFailure): string {
  const { host, reply, message, cause, stage } = failure;
  if (cause === "TOO_LARGE") return `The email is larger than ${host} takes.`;
  if (cause === "PRIVATE") return `${host} is a private or local address.`;
  if (cause === "TLS") return `No secure connection could be made to ${host} (${message}).`;
  if (reply) return `${host} answered: ${reply}.`;
  if (mayHaveArrived(failure)) {
    return `${host} was given the whole email, but did not say whether it took it (${message}).`;
  }
  return stage === "CONNECT"
    ? `${host} could not be reached (${message}).`
    : `The conversation with ${host} broke off (${message}).`;
}
