import type { Job } from "../../../platform/jobs/jobs.ts";
import { startBridge, type Bridge } from "./bridge.ts";

export interface SwitchedBridge {
  job: Job;
  setOn: (isOn: boolean) => Promise<void>;
}

/** A worker that must take no work disconnects, so that send requests go to the others. */
export function switchedBridge(...options: Parameters<typeof startBridge>): SwitchedBridge {
  let bridge: Bridge | undefined;
  return {
    job: {
      name: "broker.publish",
      lane: "outbound",
      hasWork: async () => (await bridge?.job.hasWork?.()) ?? false,
      run: async (signal) => bridge?.job.run(signal),
    },
    async setOn(isOn) {
      const before = bridge;
      bridge = isOn ? (before ?? (await startBridge(...options))) : undefined;
      if (!isOn) await before?.stop();
    },
  };
}
