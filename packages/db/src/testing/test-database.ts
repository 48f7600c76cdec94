import { randomBytes } from "node:crypto";
import { queryOnce } from "./query-once.ts";
import { databaseUrl, ownTestServer } from "./test-server.ts";

export interface TestDatabase {
  url: string;
  drop: () => Promise<void>;
}

/** A database of the caller's own on the test server: migrated, unless asked for an empty one. */
export async function createTestDatabase({ migrated = true } = {}): Promise<TestDatabase> {
  const { url: serverUrl, template: migratedTemplate } = ownTestServer();
  const name = `${migratedTemplate}_${randomBytes(8).toString("hex")}`;
  const template = migrated ? migratedTemplate : "template0";
  await queryOnce(serverUrl, `CREATE DATABASE ${name} TEMPLATE ${template} STRATEGY FILE_COPY`);
  return {
    url: databaseUrl(serverUrl, name),
    async drop() {
      await queryOnce(serverUrl, `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
    },
  };
}
