export { freePort } from "../embedded/free-port.ts";
export { discardDataFolder, serverPid } from "./data-folder.ts";
export { isRunning } from "./is-running.ts";
export { queryOnce } from "./query-once.ts";
export { createTestDatabase, type TestDatabase } from "./test-database.ts";
export { startTestServer } from "./test-server.ts";
