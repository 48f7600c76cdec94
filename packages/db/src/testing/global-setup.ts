import type { TestProject } from "vitest/node";
import { hasTestServers, startTestServers } from "./test-server.ts";

/** Vitest runs this once for each project that has tests to run, and they share the servers. */
export default async function setup(
  project: TestProject,
): Promise<(() => Promise<void>) | undefined> {
  if (hasTestServers()) return undefined;
  // Left alone, the signal would end the process without running its exit handlers.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(130));
  return startTestServers(project.config.maxWorkers);
}
