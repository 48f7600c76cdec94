import { SERVER_VARIABLE, startTestServer } from "./test-server.ts";

/** Vitest runs this once for each project that has tests to run, and they share one server. */
export default async function setup(): Promise<(() => Promise<void>) | undefined> {
  return process.env[SERVER_VARIABLE] ? undefined : startTestServer();
}
