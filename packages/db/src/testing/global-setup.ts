import { SERVER_VARIABLE, startTestServer } from "./test-server.ts";

/** Vitest runs this once for each project that has tests to run, and they share one server. */
export default async function setup(): Promise<(() => Promise<void>) | undefined> {
  if (process.env[SERVER_VARIABLE]) return undefined;
  // Left alone, the signal would end the process without running its exit handlers.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(130));
  return startTestServer();
}
