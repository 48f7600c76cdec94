import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openEmbeddedDatabase } from "../embedded/index.ts";
import { migrate } from "../migrate.ts";
import { discardDataFolder } from "./data-folder.ts";
import { queryOnce } from "./query-once.ts";

/** Test processes inherit the server's address through this variable. */
export const SERVER_VARIABLE = "DRIPLINE_TEST_SERVER_URL";
export const TEMPLATE = "migrated";

export function databaseUrl(serverUrl: string, name: string): string {
  const url = new URL(serverUrl);
  url.pathname = name;
  return url.href;
}

/** Starts a throwaway Postgres with a migrated template, and returns the way to remove it. */
export async function startTestServer(): Promise<() => Promise<void>> {
  const folder = await mkdtemp(join(tmpdir(), "dripline-test-"));
  const server = await openEmbeddedDatabase(folder, {
    settings: {
      fsync: "off",
      synchronous_commit: "off",
      full_page_writes: "off",
      max_connections: 500,
      shared_buffers: "128MB",
      // Not UTC, so that code which leans on the server's zone fails its tests.
      timezone: "America/New_York",
    },
  });
  // An interrupted run skips the teardown, and the server is out of Ctrl-C's reach.
  const abandon = () => discardDataFolder(folder);
  process.once("exit", abandon);
  const remove = async () => {
    process.off("exit", abandon);
    await server.close();
    await rm(folder, { recursive: true, force: true });
  };
  try {
    await queryOnce(server.url, `CREATE DATABASE ${TEMPLATE}`);
    await migrate(databaseUrl(server.url, TEMPLATE));
  } catch (error) {
    await remove();
    throw error;
  }
  process.env[SERVER_VARIABLE] = server.url;
  return remove;
}
