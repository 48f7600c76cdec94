export * from "./generated/prisma/client.ts";
export { getDatamodel, type default as PrismaTypes } from "./generated/pothos.ts";
export { connectDatabase } from "./connect-database.ts";
export type { Connection, Database, Transaction } from "./connect-database.ts";
export { assertMigrated, migrate } from "./migrate.ts";
export { HOLD_AFTER_RESTORE, RESTORE_HOLD } from "./restore-hold.ts";
export { withOwnConnection } from "./supported-server.ts";
