import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { openEmbeddedDatabase } from "@dripline/db/embedded";
import { createTestDatabase, isRunning, queryOnce, serverPid } from "@dripline/db/testing";
import { startPostmarkStandIn } from "@dripline/mailer/testing";
import { expect, onTestFinished, test } from "vitest";
import { graphqlClient, LIST_DETAILS } from "../../testing/workspace-client.ts";
import { createInstall, partsOf } from "../testing/install.ts";

const owner = ["--email", "owner@example.com", "--password", "a long password"];

const client = (key: string, url: string) => graphqlClient(url, { Authorization: `Bearer ${key}` });
const listsWith = (key: string, url: string) =>
  client(key, url).query("{ lists { nodes { id } } }");
const noLists = { lists: { nodes: [] } };

test("one command runs it all, Ctrl-C leaves nothing, and the data is there next time", async () => {
  const install = await createInstall();
  const first = await install.serve("start");
  expect(first.stdout).toContain(`${install.apiUrl}/graphql`);
  expect(first.stdout).toContain(`${install.adminUrl}/setup?token=`);
  expect((await fetch(`${install.adminUrl}/setup`)).status).toBe(200);

  expect(await install.run("user", "create", ...owner)).toMatchObject({ code: 0 });
  const key = (await install.run("key", "create", "--name", "Shop")).stdout.trim();
  expect(await listsWith(key, install.adminUrl)).toEqual(noLists);

  const pids = [...Object.values(partsOf(first)), serverPid(install.dataDir)];
  expect(pids.filter(isRunning)).toHaveLength(4);
  process.kill(-first.pid, "SIGINT");
  expect(await first.exitCode).toBe(0);
  expect(pids.filter(isRunning)).toEqual([]);
  expect(first.stderr).toBe("Stopping once the work in hand is done.\n");

  const second = await install.serve("start", "--no-admin", "--no-worker");
  expect(Object.keys(partsOf(second))).toEqual(["api"]);
  expect(second.stdout).not.toContain("token=");
  expect(await listsWith(key, install.apiUrl)).toEqual(noLists);
  process.kill(second.pid, "SIGTERM");
  expect(await second.exitCode).toBe(0);
});

test("Ctrl-C lets the worker record the batch in hand before the database stops", async () => {
  const postmark = await startPostmarkStandIn();
  onTestFinished(postmark.close);
  const install = await createInstall({
    POSTMARK_API_URL: postmark.url,
    POSTMARK_SERVER_TOKEN: postmark.token,
  });
  const start = await install.serve("start", "--no-admin");
  await install.run("user", "create", ...owner);
  const key = (await install.run("key", "create", "--name", "Shop")).stdout.trim();
  const api = client(key, install.apiUrl);
  const list = await api.mutate("listCreate", { input: LIST_DETAILS }, "publicKey");
  const reply = postmark.holdNext();
  await api.mutate("subscribe", { input: { listKey: list.publicKey, email: "ada@example.com" } });
  await reply.arrived;

  const parts = partsOf(start);
  process.kill(-start.pid, "SIGINT");
  await expect.poll(() => isRunning(parts.api)).toBe(false);
  reply.release();
  expect(await start.exitCode).toBe(0);

  const database = await openEmbeddedDatabase(install.dataDir);
  onTestFinished(database.close);
  const messages = await queryOnce(database.url, 'SELECT status FROM "Message"');
  expect(messages).toEqual([{ status: "SENT" }]);
});

test("a part that dies is restarted, and all go when the parent is killed", async () => {
  const install = await createInstall();
  const start = await install.serve("start", "--no-admin");

  process.kill(partsOf(start).api, "SIGKILL");
  await expect.poll(() => start.stderr).toContain("The API is running again.");
  expect((await fetch(`${install.apiUrl}/healthz`)).status).toBe(200);

  const pids = [...Object.values(partsOf(start)), serverPid(install.dataDir)];
  expect(pids.filter(isRunning)).toHaveLength(3);
  process.kill(start.pid, "SIGKILL");
  await expect.poll(() => pids.filter(isRunning)).toEqual([]);
});

test("after kill -9 of every process, it starts again with its data", async () => {
  const install = await createInstall();
  const killed = await install.serve("start", "--no-admin", "--no-worker");
  await install.run("user", "create", ...owner);
  process.kill(-killed.pid, "SIGKILL");
  process.kill(serverPid(install.dataDir), "SIGKILL");
  await killed.exitCode;

  const next = await install.serve("start", "--no-admin", "--no-worker");
  expect(next.stdout).not.toContain("token=");
});

test("with DATABASE_URL it migrates that server, and makes no database of its own", async () => {
  const database = await createTestDatabase({ migrated: false });
  onTestFinished(database.drop);
  const install = await createInstall({ DATABASE_URL: database.url });
  await install.serve("start", "--no-admin", "--no-worker");
  expect((await fetch(`${install.apiUrl}/healthz`)).status).toBe(200);
  expect(existsSync(join(install.dataDir, "postgres"))).toBe(false);
});

test("a migration that fails is rolled back, and nothing starts", async () => {
  const database = await createTestDatabase({ migrated: false });
  onTestFinished(database.drop);
  // The first migration makes most of its tables before it gets to this one.
  await queryOnce(database.url, 'CREATE TABLE "Image" ()');
  const install = await createInstall({ DATABASE_URL: database.url });

  expect(await install.run("start")).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^The migration \S+ failed and was rolled back: .*"Image".*\n$/),
  });
  expect(
    await queryOnce(database.url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"),
  ).toEqual([{ tablename: "Image" }]);
});

test("no server starts on a database that a later version has migrated", async () => {
  const database = await createTestDatabase();
  onTestFinished(database.drop);
  await queryOnce(
    database.url,
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at)
     VALUES ('later', '', '99990101000000_later', now())`,
  );
  const install = await createInstall({ DATABASE_URL: database.url });

  for (const command of ["start", "api", "worker"]) {
    expect(await install.run(command)).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("The database is newer than this version of Dripline"),
    });
  }
});

test.each(["PORT", "ADMIN_PORT"])("a busy %s gets one sentence", async (setting) => {
  const other = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void other.close());
  await once(other, "listening");
  const { port } = other.address() as AddressInfo;
  const install = await createInstall({ [setting]: String(port) });

  expect(await install.run("start")).toEqual({
    code: 1,
    stdout: "",
    stderr: `Port ${port} is already in use, so stop the program that has it or set ${setting} to another port.\n`,
  });
});

test("a bad setting in .env gets one sentence, and the environment wins over the file", async () => {
  const install = await createInstall();
  writeFileSync(join(install.folder, ".env"), "PORT=overridden\nDRIPLINE_WORKER_CALLS=many\n");
  expect(await install.run("start")).toEqual({
    code: 1,
    stdout: "",
    stderr: "DRIPLINE_WORKER_CALLS must be a whole number from 1 to 64.\n",
  });
});
