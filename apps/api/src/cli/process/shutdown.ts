import { longestSendSeconds } from "@dripline/mailer/time-limits";
import type { Config } from "../../platform/config/config.ts";
import { CommandError } from "../failure.ts";
import { onSupervisorGone } from "./supervisor-channel.ts";

/** One Ctrl-C arrives several times, from the terminal and again through npm. */
const REPEAT_SIGNAL_MILLISECONDS = 1500;

export interface Shutdown {
  /** Settles when the process is asked to finish the work in flight and stop. */
  requested: Promise<void>;
  isRequested: () => boolean;
  /** Stops at once, with this error. */
  fail: (error: Error) => void;
  /** Runs the work, but rejects without waiting for it once the grace period is over. */
  unlessForced: <Result>(work: () => Promise<Result>) => Promise<Result>;
}

/** For a server: time to record a batch, whose last call may start just inside the time limit. */
export function watchForGracefulShutdown(config: Config): Shutdown {
  const { postmark, smtp } = config;
  const longestCall = Math.max(2 * postmark.timeoutSeconds, longestSendSeconds(smtp));
  return watchForShutdown(longestCall + 30);
}

/** Takes over the signals that would end the process, so that it can clean up first. */
export function watchForShutdown(graceSeconds = 0): Shutdown {
  let requestedAt: number | undefined;
  let request: () => void;
  let fail!: (error: Error) => void;
  const requested = new Promise<void>((resolve) => (request = resolve));
  const forced = new Promise<never>((_, reject) => (fail = reject));
  // Nobody may be waiting yet.
  forced.catch(() => undefined);
  const force = () => fail(new CommandError("Dripline was stopped before it had finished."));

  function stop(): void {
    if (requestedAt !== undefined) return;
    requestedAt = performance.now();
    request();
    setTimeout(force, graceSeconds * 1000);
  }

  onSupervisorGone(stop);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);
  process.on("SIGINT", () => {
    if (performance.now() - (requestedAt ?? Infinity) > REPEAT_SIGNAL_MILLISECONDS) force();
  });

  return {
    requested,
    isRequested: () => requestedAt !== undefined,
    fail,
    unlessForced: (work) => Promise.race([forced, work()]),
  };
}
