export { freePort } from "../embedded/free-port.ts";
export { createTestDatabase, type TestDatabase } from "./test-database.ts";
export { startTestServer } from "./test-server.ts";
export { queryOnce } from "./query-once.ts";
