import type { SmtpOptions } from "./connection.ts";

type Limits = Pick<SmtpOptions, "timeSliceSeconds" | "connectSeconds" | "sendSeconds">;

export const TIME_SLICE_SECONDS = 15;

/** After its time slice, a call has time to skip two dead servers. Then it stops connecting. */
export const lastStartSeconds = ({
  timeSliceSeconds = TIME_SLICE_SECONDS,
  connectSeconds,
}: Limits): number => timeSliceSeconds + 2 * connectSeconds;

/** A whole `send` ends within this, plus the moment that it takes to close the SMTP session. */
export const longestSendSeconds = (limits: Limits): number =>
  lastStartSeconds(limits) + limits.connectSeconds + limits.sendSeconds;
