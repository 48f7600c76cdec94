import { existsSync } from "node:fs";
import { cp, mkdtemp, readdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { connectDatabase } from "../connect-database.ts";
import { isRunning, queryOnce, serverPid } from "../testing/index.ts";
import { openEmbeddedDatabase } from "./open-embedded-database.ts";

/** Every test runs below a folder of mode 700, with a space and a quote in the path. */
async function dataFolder(): Promise<string> {
  const parent = await mkdtemp(join(tmpdir(), "dripline's data "));
  onTestFinished(() => rm(parent, { recursive: true }));
  return join(parent, "data");
}

async function open(dataDir: string) {
  const database = await openEmbeddedDatabase(dataDir);
  onTestFinished(database.close);
  return database;
}

const writeNote = (url: string) => queryOnce(url, "CREATE TABLE note AS SELECT 'kept' AS text");
const readNote = (url: string) => queryOnce(url, "SELECT text FROM note");
const kept = [{ text: "kept" }];

test("the data outlasts the server, in the data folder, and stays private", async () => {
  const dataDir = await dataFolder();
  const first = await open(dataDir);
  await writeNote(first.url);
  await first.close();

  expect(await readNote((await open(dataDir)).url)).toEqual(kept);
  expect(existsSync(join(dataDir, "postgres/PG_VERSION"))).toBe(true);
  for (const name of ["..", ".", ...(await readdir(dataDir))]) {
    expect((await stat(join(dataDir, name))).mode & 0o077, name).toBe(0);
  }
});

test("it listens on loopback only, wants its password, and knows Unicode", async () => {
  const { url } = await open(await dataFolder());
  const facts = await queryOnce(
    url,
    `SELECT current_setting('listen_addresses') AS addresses,
            current_setting('unix_socket_directories') AS sockets,
            lower('ÉЖ') AS lower, 'Élodie' ILIKE 'él%' AS matches`,
  );
  expect(facts).toEqual([{ addresses: "127.0.0.1", sockets: "", lower: "éж", matches: true }]);

  const wrong = Object.assign(new URL(url), { password: "wrong" });
  await expect(queryOnce(wrong.href, "SELECT")).rejects.toThrow("password authentication failed");
});

test("each data folder gets a long password of its own", async () => {
  const passwordOf = async () => new URL((await open(await dataFolder())).url).password;
  const [one, other] = await Promise.all([passwordOf(), passwordOf()]);
  expect(one).toMatch(/^[\da-f]{48}$/);
  expect(other).not.toBe(one);
});

test("users who race share one server, and the last to leave stops it", async () => {
  const dataDir = await dataFolder();
  const [first, ...others] = await Promise.all([1, 2, 3, 4].map(() => open(dataDir)));
  const pid = serverPid(dataDir);
  for (const other of others) expect(other.url).toBe(first.url);

  await first.close();
  await writeNote(first.url);
  expect(serverPid(dataDir)).toBe(pid);

  await Promise.all(others.map((other) => other.close()));
  expect(isRunning(pid)).toBe(false);
});

test("an open pool carries on after the server is shut down, and after kill -9", async () => {
  const dataDir = await dataFolder();
  const database = await open(dataDir);
  const { db, close } = connectDatabase(database.url);
  onTestFinished(close);
  const read = () => db.$queryRaw`SELECT text FROM note`;
  await writeNote(database.url);
  expect(await read()).toEqual(kept);

  const pids = [serverPid(dataDir)];
  process.kill(pids[0], "SIGINT");
  await expect.poll(() => serverPid(dataDir)).not.toBe(pids[0]);
  await expect.poll(read).toEqual(kept);

  pids.push(serverPid(dataDir));
  process.kill(pids[1], "SIGKILL");
  await expect.poll(() => serverPid(dataDir)).not.toBe(pids[1]);
  await expect.poll(read).toEqual(kept);
  expect(pids.filter(isRunning)).toEqual([]);
});

test("it starts though its old pid and port now belong to others", async () => {
  const dataDir = await dataFolder();
  const first = await open(dataDir);
  await writeNote(first.url);
  const pidFile = join(dataDir, "postgres/postmaster.pid");
  const record = await readFile(pidFile, "utf8");
  await first.close();
  await writeFile(pidFile, record.replace(/^\d+/, String(process.pid)));
  const squatter = createServer().listen(Number(new URL(first.url).port), "127.0.0.1");
  onTestFinished(() => void squatter.close());

  expect(await readNote((await open(dataDir)).url)).toEqual(kept);
});

test("a copy of the folder is a database of its own, even without the password", async () => {
  const [dataDir, copy] = [await dataFolder(), await dataFolder()];
  const original = await open(dataDir);
  await writeNote(original.url);
  await original.close();
  await cp(dataDir, copy, { recursive: true });
  const running = await open(dataDir);
  await cp(join(dataDir, "postgres/postmaster.pid"), join(copy, "postgres/postmaster.pid"));
  await rm(join(copy, "postgres-password"));

  const restored = await open(copy);
  expect(await readNote(restored.url)).toEqual(kept);
  await queryOnce(restored.url, "DROP TABLE note");
  expect(await readNote(running.url)).toEqual(kept);
});

test("a server that cannot start says why", async () => {
  const dataDir = await dataFolder();
  await (await open(dataDir)).close();
  await writeFile(join(dataDir, "postgres/PG_VERSION"), "17\n");
  await expect(openEmbeddedDatabase(dataDir)).rejects.toThrow(
    "The embedded database did not start: database files are incompatible with server",
  );
});
