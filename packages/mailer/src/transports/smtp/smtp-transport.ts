import pLimit from "p-limit";
import type { Transport } from "../transport.ts";
import { connect, type Endpoint, type SmtpOptions, type SmtpSecurity } from "./connection.ts";
import type { Failure } from "./failure.ts";
import { createPool } from "./pool.ts";
import { relaySetback } from "./relay-setback.ts";
import { blameMessage, sendEmail, type Carry, type Setback } from "./send-email.ts";
import { lastStartSeconds, TURN_SECONDS } from "./time-limits.ts";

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

const OUT_OF_TIME: Setback = {
  outcome: "deferred",
  reason: "The mail server was slow, so other mail got a turn first.",
  seconds: 0,
};

/** Hands mail to one relay. Each call uses one connection, which the next call takes over. */
export function createSmtpTransport(server: SmtpServer, options: SmtpOptions): SmtpTransport {
  const { host, port, security, username, password } = server;
  const { turnSeconds = TURN_SECONDS } = options;
  const lastStart = lastStartSeconds(options);
  const endpoint: Endpoint = {
    host,
    port,
    security,
    login: username && password ? { user: username, pass: password } : undefined,
    addressesOf: (name) => options.dns.lookUp(name),
  };
  const pool = createPool();

  function setbackOf(failure: Failure): Setback {
    const setback = relaySetback(failure);
    const isLogin = password && failure.stage === "LOGIN";
    return isLogin
      ? { ...setback, reason: setback.reason.replaceAll(password, "[secret]") }
      : setback;
  }

  return {
    name: "smtp",
    largestBatch: 5,

    async send(batch) {
      const startedAt = performance.now();
      const isPast = (seconds: number): boolean => performance.now() - startedAt > seconds * 1000;
      const inTurn = pLimit(1);
      // What stops one connection would stop the next, and repeated failures get a login locked.
      let noWayIn: Setback | undefined;

      const carry: Carry = (parcel, isCopy) =>
        inTurn(async () => {
          if (noWayIn) return noWayIn;
          if (isPast(isCopy ? lastStart : turnSeconds)) return OUT_OF_TIME;
          let failure = await pool.reuse(host, parcel);
          if (failure === "none") {
            if (isPast(lastStart)) return OUT_OF_TIME;
            const connection = await connect(endpoint, options);
            if ("stage" in connection) return (noWayIn = setbackOf(connection));
            failure = await pool.sendOver(connection, host, parcel);
          }
          return failure && setbackOf(failure);
        });

      const results = [];
      for (const email of batch.emails) results.push(await sendEmail(batch, email, carry));
      const someWent = results.some(({ outcome }) => outcome === "accepted");
      return someWent ? results.map(blameMessage) : results;
    },

    async test() {
      const connection = await connect(endpoint, options);
      if (!("stage" in connection)) {
        connection.quit();
        return null;
      }
      const setback = setbackOf(connection);
      return "advice" in setback ? `${setback.reason} ${setback.advice}` : setback.reason;
    },
  };
}
