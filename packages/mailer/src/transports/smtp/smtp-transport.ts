import pLimit from "p-limit";
import type { Transport } from "../transport.ts";
import { connect, type Endpoint, type SmtpOptions, type SmtpSecurity } from "./connection.ts";
import { createPool } from "./pool.ts";
import { relayFailure } from "./relay-failure.ts";
import { refuseIfDoubtful, sendEmail, type SendRaw, type SendFailure } from "./send-email.ts";
import type { SmtpFailure } from "./smtp-failure.ts";
import { lastStartSeconds, TIME_SLICE_SECONDS } from "./time-limits.ts";

export interface SmtpServer {
  host: string;
  port: number;
  security: SmtpSecurity;
  username: string | null;
  password: string | null;
}

export interface SmtpTransport extends Transport {
  readonly name: "smtp";
  /** Connects and signs in, and sends nothing. Gives what went wrong, or null. */
  test(): Promise<string | null>;
}

const OUT_OF_TIME: SendFailure = {
  outcome: "deferred",
  reason: "The mail server was slow, so other mail got a turn first.",
  seconds: 0,
};

/** Hands mail to one relay. Each call uses one connection, which the next call reuses. */
export function createSmtpTransport(server: SmtpServer, options: SmtpOptions): SmtpTransport {
  const { host, port, security, username, password } = server;
  const { timeSliceSeconds = TIME_SLICE_SECONDS } = options;
  const lastStart = lastStartSeconds(options);
  const endpoint: Endpoint = {
    host,
    port,
    security,
    login: username && password ? { user: username, pass: password } : undefined,
    addressesOf: (name) => options.dns.lookUp(name),
  };
  const pool = createPool();

  function toSendFailure(failure: SmtpFailure): SendFailure {
    const sendFailure = relayFailure(failure);
    const isLogin = password && failure.stage === "LOGIN";
    return isLogin
      ? { ...sendFailure, reason: sendFailure.reason.replaceAll(password, "[secret]") }
      : sendFailure;
  }

  return {
    name: "smtp",
    largestBatch: 5,

    async send(batch) {
      const startedAt = performance.now();
      const isPast = (seconds: number): boolean => performance.now() - startedAt > seconds * 1000;
      const oneAtATime = pLimit(1);
      // What stops one connection would stop the next, and repeated failures get a login locked.
      let connectFailure: SendFailure | undefined;

      const sendRaw: SendRaw = (rawEmail, isCopy) =>
        oneAtATime(async () => {
          if (connectFailure) return connectFailure;
          if (isPast(isCopy ? lastStart : timeSliceSeconds)) return OUT_OF_TIME;
          let failure = await pool.reuse(host, rawEmail);
          if (failure === "none") {
            if (isPast(lastStart)) return OUT_OF_TIME;
            const connection = await connect(endpoint, options);
            if ("stage" in connection) return (connectFailure = toSendFailure(connection));
            failure = await pool.sendOver(connection, host, rawEmail);
          }
          return failure && toSendFailure(failure);
        });

      const results = [];
      for (const email of batch.emails) results.push(await sendEmail(batch, email, sendRaw));
      const someAccepted = results.some(({ outcome }) => outcome === "accepted");
      return someAccepted ? results.map(refuseIfDoubtful) : results;
    },

    async test() {
      const connection = await connect(endpoint, options);
      if (!("stage" in connection)) {
        connection.quit();
        return null;
      }
      const sendFailure = toSendFailure(connection);
      return "advice" in sendFailure
        ? `${sendFailure.reason} ${sendFailure.advice}`
        : sendFailure.reason;
    },
  };
}
