import { expect, test } from "vitest";
import { runJob } from "../../../platform/jobs/run-job.ts";
import { startSending } from "../../../testing/start-sending.ts";

test("the status shows the queue by priority, then the rate", async () => {
  const { list, addSubscriber, query, drain } = await startSending(3);
  await addSubscriber(list, "new@example.com");
  const status = async () =>
    (await query("{ delivery { queues { count } messagesPerMinute workerCount } }")).delivery;

  expect(await status()).toEqual({
    queues: [{ count: 1 }, { count: 3 }, { count: 0 }],
    messagesPerMinute: 0,
    workerCount: 0,
  });
  await drain();
  expect(await status()).toMatchObject({
    queues: [{ count: 0 }, { count: 0 }, { count: 0 }],
    messagesPerMinute: 4,
  });
});

test("the log is searched by address, part of one, subject or id", async () => {
  const { query, drain, messageTo } = await startSending(12, {
    followUps: ["100% for {{ email }}"],
  });
  await drain();
  const count = async (search) =>
    (
      await query("query ($search: String) { messages(search: $search) { totalCount } }", {
        search,
      })
    ).messages.totalCount;
  const { id } = await messageTo("reader3@example.com");

  const searches = [null, "READER1@example.com", "der1", "100% FOR reader2", "1%r", id];
  expect(await Promise.all(searches.map(count))).toEqual([12, 1, 3, 1, 0, 1]);
});

test("a job that fails or overruns shows to the operator alone, and a retry clears it", async () => {
  const { app, addWorkspace, query, mutate, drain, takeErrors } = await startSending(0);
  const job = { name: "housekeeping", lane: "slow" };
  await runJob(app, { ...job, run: () => Promise.reject(new Error("The disk is full.")) });
  await runJob(app, { ...job, run: () => new Promise(() => undefined) }, 0.01);
  expect(takeErrors()).toHaveLength(2);

  const failed = "{ delivery { failedJobs { name failures error } } }";
  expect((await query(failed)).delivery.failedJobs).toEqual([
    { name: job.name, failures: 2, error: expect.stringContaining("took longer") },
  ]);
  expect((await (await addWorkspace("Tenant")).query(failed)).delivery.failedJobs).toEqual([]);
  await mutate("jobRetry", { name: job.name });
  await drain();
  expect((await query(failed)).delivery.failedJobs).toEqual([]);
});

test("due mail goes out although its jobs were lost, repeated or left locked by a dead worker", async () => {
  const { app, db, emails, drain, recipients } = await startSending(3);
  await db.$executeRaw`UPDATE graphile_worker._private_jobs SET locked_at = now(), locked_by = 'dead', attempts = 1`;
  for (let repeat = 0; repeat < 3; repeat++) await app.jobs.wake("sequences.advance");
  await drain();
  expect(recipients()).toEqual(emails);
});

test("metrics need a key, and a tenant's key shows only its own workspace", async () => {
  const { url, key, addWorkspace } = await startSending(3);
  const tenant = await addWorkspace("Tenant");
  const scrape = async (secret) =>
    (await fetch(`${url}/metrics`, { headers: { Authorization: `Bearer ${secret}` } })).text();

  expect((await fetch(`${url}/metrics`)).status).toBe(401);
  expect(await scrape(key)).toContain(
    'dripline_queued_messages{workspace="First",priority="NORMAL"} 3',
  );
  expect(await scrape(tenant.key)).toContain('workspace="Tenant"');
  expect(await scrape(tenant.key)).not.toContain("First");
});

test("logs hold no secrets, wherever they turn up", async () => {
  const { app, logged, postmark } = await startSending(0);
  const secrets = [postmark.token, app.config.secret, app.config.postmark.webhookSecret, "hunter2"];
  const err = Object.assign(
    new Error(`${secrets.slice(0, 3).join(" ")} postgresql://me:hunter2@db/x`),
    { client: { password: "hunter2" } },
  );
  app.log.warn({ err }, `Token ${postmark.token}`);

  expect(logged.at(-1).msg).toBe("Token [secret]");
  for (const secret of secrets) expect(JSON.stringify(logged)).not.toContain(secret);
});
