export { freePort } from "../embedded/free-port.ts";
export { createTestDatabase, type TestDatabase } from "./test-database.ts";
export { serverPid, startTestServer } from "./test-server.ts";
export { queryOnce } from "./query-once.ts";
export { isRunning } from "./is-running.ts";
