import { randomBytes } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openEmbeddedDatabase } from "../embedded/index.ts";
import { migrate } from "../migrate.ts";
import { discardDataFolder } from "./data-folder.ts";
import { queryOnce } from "./query-once.ts";

/** Test processes inherit the server's address, and its template's name, through these variables. */
export const SERVER_VARIABLE = "DRIPLINE_TEST_SERVER_URL";
export const TEMPLATE_VARIABLE = "DRIPLINE_TEST_TEMPLATE";

export function databaseUrl(serverUrl: string, name: string): string {
  const url = new URL(serverUrl);
  url.pathname = name;
  return url.href;
}

interface TestServer {
  url: string;
  remove: () => Promise<void>;
}

/**
 * Makes a migrated template, on the server that `DRIPLINE_TEST_POSTGRES` names or else on a
 * throwaway one, and returns the way to remove it.
 */
export async function startTestServer(): Promise<() => Promise<void>> {
  const template = `test_template_${randomBytes(8).toString("hex")}`;
  const given = process.env.DRIPLINE_TEST_POSTGRES;
  const { url, remove } = given ? borrowServer(given, template) : await startThrowaway();
  try {
    await queryOnce(url, `CREATE DATABASE ${template}`);
    await migrate(databaseUrl(url, template));
  } catch (error) {
    await remove();
    throw error;
  }
  process.env[SERVER_VARIABLE] = url;
  process.env[TEMPLATE_VARIABLE] = template;
  return remove;
}

function borrowServer(url: string, template: string): TestServer {
  return {
    url,
    remove: async () => void (await queryOnce(url, `DROP DATABASE IF EXISTS ${template}`)),
  };
}

async function startThrowaway(): Promise<TestServer> {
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
  return { url: server.url, remove };
}
