import { randomBytes } from "node:crypto";
import { appendFile, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { clusterIn } from "../embedded/cluster.ts";
import { openEmbeddedDatabase } from "../embedded/index.ts";
import { migrate } from "../migrate.ts";
import { discardDataFolder } from "./data-folder.ts";
import { queryOnce } from "./query-once.ts";
import { workerIndex } from "./worker-index.ts";

/** Test processes inherit the servers' addresses, and their template's name, through these variables. */
const SERVERS_VARIABLE = "DRIPLINE_TEST_SERVER_URLS";
const TEMPLATE_VARIABLE = "DRIPLINE_TEST_TEMPLATE";

/** A socket's whole path must fit in 104 bytes. */
const MAX_SOCKET_FOLDER_BYTES = 85;

export function hasTestServers(): boolean {
  return Boolean(process.env[SERVERS_VARIABLE]);
}

/** This worker's server, and the name of its migrated template. */
export function ownTestServer(): { url: string; template: string } {
  const url = process.env[SERVERS_VARIABLE]?.split(" ")[workerIndex()];
  const template = process.env[TEMPLATE_VARIABLE];
  if (!url || !template)
    throw new Error("No test server is running: run Vitest from the project's root.");
  return { url, template };
}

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
 * Makes a migrated template for each worker, on the server that `DRIPLINE_TEST_POSTGRES` names or else
 * on throwaway ones, and returns the way to remove them. Workers cannot share a server, since an open
 * transaction in any of its databases holds back the event readers of all.
 */
export async function startTestServers(workers: number): Promise<() => Promise<void>> {
  const template = `test_${randomBytes(8).toString("hex")}`;
  const given = process.env.DRIPLINE_TEST_POSTGRES;
  const servers = given
    ? [borrowServer(given, template)]
    : await Promise.all(Array.from({ length: workers }, startThrowaway));
  const removeAll = async () => void (await Promise.all(servers.map(({ remove }) => remove())));
  try {
    await Promise.all(
      servers.map(async ({ url }) => {
        await queryOnce(url, `CREATE DATABASE ${template}`);
        await migrate(databaseUrl(url, template));
      }),
    );
  } catch (error) {
    await removeAll();
    throw error;
  }
  process.env[SERVERS_VARIABLE] = servers.map(({ url }) => url).join(" ");
  process.env[TEMPLATE_VARIABLE] = template;
  return removeAll;
}

/** A run's databases are named after its template, and workers leave their last ones behind. */
function borrowServer(url: string, template: string): TestServer {
  async function remove(): Promise<void> {
    const own = "SELECT datname FROM pg_database WHERE starts_with(datname, $1)";
    for (const { datname } of await queryOnce<{ datname: string }>(url, own, [template]))
      await queryOnce(url, `DROP DATABASE IF EXISTS ${datname} WITH (FORCE)`);
  }
  return { url, remove };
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
      // Planner statistics would otherwise change in the middle of a test.
      autovacuum: "off",
      unix_socket_directories: ".",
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
  return { url: await overSocket(server.url, clusterIn(folder).folder), remove };
}

/** A socket with no password is much quicker, and only the server's own user can reach its folder. */
async function overSocket(serverUrl: string, folder: string): Promise<string> {
  if (Buffer.byteLength(folder) > MAX_SOCKET_FOLDER_BYTES) return serverUrl;
  await appendFile(join(folder, "pg_hba.conf"), "local all all trust\n");
  await queryOnce(serverUrl, "SELECT pg_reload_conf()");
  const url = new URL(serverUrl);
  url.searchParams.set("host", folder);
  return url.href;
}
