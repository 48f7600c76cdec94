import { setTimeout as sleep } from "node:timers/promises";
import { createTestDatabase, isRunning, queryOnce } from "@dripline/db/testing";
import { startPostmarkStandIn } from "@dripline/mailer/testing";
import { expect, onTestFinished, test } from "vitest";
import { workspaceClient } from "../../testing/workspace-client.ts";
import { createInstall } from "../testing/install.ts";
import { startOwnPostgres } from "../testing/own-postgres.ts";

/** Longer than the gap between heartbeats. Set it to 60 or more to try a long outage. */
const OUTAGE_SECONDS = Number(process.env.DRIPLINE_TEST_OUTAGE_SECONDS ?? 7);

async function startSending(databaseUrl: string) {
  const postmark = await startPostmarkStandIn();
  onTestFinished(postmark.close);
  const install = await createInstall({
    DATABASE_URL: databaseUrl,
    DRIPLINE_SECRET: "a secret for tests only",
    POSTMARK_API_URL: postmark.url,
    POSTMARK_SERVER_TOKEN: postmark.token,
    POSTMARK_TIMEOUT_SECONDS: "600",
  });
  await install.run("user", "create", "--email", "owner@example.com", "--password", "long enough");
  const [api, worker, key] = await Promise.all([
    install.serve("api"),
    install.serve("worker"),
    install.run("key", "create", "--name", "Shop"),
  ]);
  const client = workspaceClient(install.apiUrl, key.stdout.trim());
  const list = await client.createList({}, ["Welcome"]);
  return {
    postmark,
    api,
    worker,
    health: async () => (await fetch(`${install.apiUrl}/healthz`)).status,
    add: (name: string) => client.addSubscriber(list, `${name}@example.com`),
    statuses: async () =>
      (await queryOnce(databaseUrl, 'SELECT status FROM "Message" ORDER BY "toEmail"')).map(
        (row) => row.status,
      ),
  };
}

test(
  "the API and a worker outlive a database that refuses connections, and carry on",
  { timeout: (120 + OUTAGE_SECONDS) * 1000 },
  async () => {
    const postgres = await startOwnPostgres();
    onTestFinished(postgres.discard);
    const { postmark, api, worker, health, add, statuses } = await startSending(postgres.url);
    const reply = postmark.holdNext();
    await add("ada");
    await reply.arrived;
    // This job is still waiting for Postmark when the database goes, and then fails.
    const poll = postmark.holdNext({}, "suppressions");
    await queryOnce(postgres.url, "SELECT graphile_worker.add_job('feedback.poll')");
    await poll.arrived;

    await postgres.stop();
    reply.release();
    poll.release();
    await sleep(OUTAGE_SECONDS * 1000);
    expect(await health()).toBe(503);
    expect(isRunning(worker.pid), worker.stderr).toBe(true);
    await postgres.start();

    expect(await health()).toBe(200);
    await expect.poll(statuses).toEqual(["SENT"]);
    const listeners = () =>
      queryOnce(postgres.url, "SELECT FROM pg_stat_activity WHERE query LIKE 'LISTEN %'");
    await expect.poll(listeners).toHaveLength(4);
    await add("bob");
    await expect.poll(statuses).toEqual(["SENT", "SENT"]);
    expect(postmark.accepted.map((mail) => mail.recipient)).toEqual([
      "ada@example.com",
      "bob@example.com",
    ]);

    await expect.poll(() => worker.stderr).toContain("The database is answering again");
    const log = `${api.stderr}${worker.stderr}`.trim().split("\n");
    const messages = log.map((line) => JSON.parse(line).msg);
    expect(messages.filter((message) => /reach the database/.test(message))).toHaveLength(1);

    // Each connection reports its own loss, once.
    const others = messages.filter((message) => !/connection was lost/.test(message));
    expect(others.length, others.join("\n")).toBeLessThan(12);
    process.kill(worker.pid, "SIGTERM");
    expect(await worker.exitCode).toBe(0);
  },
);

test("on SIGTERM a worker waits for a slow provider, records its answer and takes no more", async () => {
  const database = await createTestDatabase();
  onTestFinished(database.drop);
  const { postmark, worker, add, statuses } = await startSending(database.url);
  const reply = postmark.holdNext();
  await add("ada");
  await reply.arrived;

  process.kill(worker.pid, "SIGTERM");
  // graphile-worker tells its jobs to abort after five seconds.
  await sleep(6000);
  await add("bob");
  await sleep(1000);
  expect(isRunning(worker.pid)).toBe(true);
  reply.release();

  expect(await worker.exitCode).toBe(0);
  expect(await statuses()).toEqual(["SENT", "QUEUED"]);
  expect(await queryOnce(database.url, 'SELECT FROM "Worker"')).toEqual([]);
  expect(worker.stderr).toBe("");
});

test("SIGTERM stops an idle worker even while the database is away", async () => {
  const postgres = await startOwnPostgres();
  onTestFinished(postgres.discard);
  const install = await createInstall({ DATABASE_URL: postgres.url });
  const worker = await install.serve("worker");
  await postgres.stop();
  process.kill(worker.pid, "SIGTERM");
  expect(await worker.exitCode).toBe(0);
});
