import { runWorker, type RunningWorker } from "../platform/run-worker.ts";
import { allJobs } from "./all-jobs.ts";
import type { App } from "./open-app.ts";

export function startWorker(app: App): Promise<RunningWorker> {
  return runWorker(app, allJobs(app));
}
