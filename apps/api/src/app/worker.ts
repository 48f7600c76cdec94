import { switchedBridge } from "../areas/integrations/index.ts";
import { keyActor } from "../areas/operations/index.ts";
import { runWorker, type RunningWorker } from "../platform/jobs/run-worker.ts";
import { allJobs } from "./all-jobs.ts";
import type { App } from "./open-app.ts";

export async function startWorker(app: App): Promise<RunningWorker> {
  if (!app.config.amqpUrl) return runWorker(app, allJobs(app));
  const bridge = switchedBridge(app, app.config.amqpUrl, (secret) => keyActor(app, secret));
  const worker = await runWorker(app, [...allJobs(app), bridge.job], bridge.setOn);
  return { stop: () => worker.stop().finally(() => bridge.setOn(false)) };
}
