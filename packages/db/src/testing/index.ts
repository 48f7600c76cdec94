export { borrowDatabase } from "./borrow-database.ts";
export { discardDataFolder, serverPid } from "./data-folder.ts";
export { freePort } from "./free-port.ts";
export { isRunning } from "./is-running.ts";
export { queryOnce } from "./query-once.ts";
export { createTestDatabase, type TestDatabase } from "./test-database.ts";
