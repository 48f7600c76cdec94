import type { Announcement } from "../announce.ts";

/** Set for the processes that `dripline start` runs. Other managers open a channel too. */
export const SUPERVISED_VARIABLE = "DRIPLINE_SUPERVISED";

export type PartMessage =
  { kind: "ready"; announcement: Announcement } | { kind: "failed"; sentence: string };

const supervised = process.env[SUPERVISED_VARIABLE] === "1";

/** Gives false when there is no supervisor to hear it. */
export function tellSupervisor(message: PartMessage): Promise<boolean> {
  return new Promise((resolve) => {
    if (supervised && process.send) process.send(message, (error: unknown) => resolve(!error));
    else resolve(false);
  });
}

/** The channel closes when the supervisor asks us to stop, and also when it is killed. */
export function onSupervisorGone(listener: () => void): void {
  if (!supervised) return;
  if (process.connected) process.once("disconnect", listener);
  else listener();
}
