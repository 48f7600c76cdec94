import type { SmtpOptions } from "./connection.ts";

type Limits = Pick<SmtpOptions, "turnSeconds" | "connectSeconds" | "sendSeconds">;

export const TURN_SECONDS = 15;

/** After its turn, a call has time to pass over two dead servers. Then it dials no more. */
export const lastStartSeconds = ({ turnSeconds = TURN_SECONDS, connectSeconds }: Limits): number =>
  turnSeconds + 2 * connectSeconds;

/** A whole `send` ends within this, and the moment that it takes to close a conversation. */
export const longestSendSeconds = (limits: Limits): number =>
  lastStartSeconds(limits) + limits.connectSeconds + limits.sendSeconds;
