import { createTestDatabase, queryOnce } from "@dripline/db/testing";
import { complaintPayload, startDnsStandIn } from "@dripline/mailer/testing";
import { expect, onTestFinished, test } from "vitest";
import { createOwner } from "../../areas/operations/index.ts";
import { addCrowd } from "../../testing/add-crowd.ts";
import { pretendSent } from "../../testing/pretend-sent.ts";
import { startDripline } from "../../testing/start-dripline.ts";
import { createInstall } from "../testing/install.ts";

/** Real commands on the test's database. Its clock is ten minutes behind theirs. */
async function startInstall(settings = {}) {
  const dripline = await startDripline({ startAt: new Date(Date.now() - 600_000).toISOString() });
  const { app, postmark, dns, databaseUrl } = dripline;
  const install = await createInstall({
    DATABASE_URL: databaseUrl,
    DRIPLINE_SECRET: app.config.secret,
    DRIPLINE_DNS_SERVERS: dns.address,
    POSTMARK_API_URL: postmark.url,
    POSTMARK_SERVER_TOKEN: postmark.token,
    ...settings,
  });
  const owner = { email: "owner@example.com", password: "long enough", workspaceName: "First" };
  await createOwner(app, owner);

  async function broadcastTo(count: number) {
    const list = await dripline.createList();
    await addCrowd(app, list, count);
    const input = { name: "News", subject: "News", body: "Hi", listIds: [list.id] };
    const { id } = await dripline.mutate("broadcastCreate", { input });
    await dripline.mutate("broadcastSchedule", { id });
    return { id, list };
  }
  return { ...dripline, install, broadcastTo };
}

test("a broadcast that uses up the daily limit says so, and holds back no confirmation or reset", async () => {
  const { install, postmark, broadcastTo, addWorkspace, anonymous, url, app, mailTo } =
    await startInstall({ DRIPLINE_MAX_PER_DAY: "20" });
  const other = await (await addWorkspace("Second")).createList();
  await broadcastTo(30);
  await install.serve("worker");
  await expect.poll(() => postmark.accepted.length).toBe(18);

  await anonymous.mutate("subscribe", {
    input: { listKey: other.publicKey, email: "visitor@example.com" },
  });
  const reset = await fetch(`${url}/auth/forgot-password`, {
    method: "POST",
    headers: { "Content-Type": "application/json", Origin: app.config.adminUrl },
    body: JSON.stringify({ email: "owner@example.com" }),
  });
  expect(reset.ok).toBe(true);
  await expect.poll(() => postmark.accepted.length).toBe(20);
  expect([mailTo("visitor@example.com").length, mailTo("owner@example.com").length]).toEqual([
    1, 1,
  ]);

  const waits = /^warning +Limits: Mail of "First" waits until \d{4}-.*limit of 20 emails a day/m;
  expect((await install.run("sending", "status")).stdout).toMatch(waits);
  expect((await install.run("doctor")).stdout).toMatch(waits);
});

test("a large bad send is stopped by feedback that comes after its first emails have gone", async () => {
  const dripline = await startInstall({ DRIPLINE_FEEDBACK_WAIT_SECONDS: "3600" });
  const { install, postmark, broadcastTo, url, app, db, mailTo } = dripline;
  const { id: sourceId, list } = await broadcastTo(100);
  await pretendSent({ ...dripline, list }, 4980);
  await install.serve("worker");
  const count = (status) => db.message.count({ where: { sourceId, status } });
  await expect.poll(() => count("SENT")).toBe(20);

  for (const mail of postmark.accepted.slice(0, 16)) {
    await fetch(`${url}/webhooks/postmark`, {
      method: "POST",
      headers: { Authorization: `Basic ${btoa(`postmark:${app.config.postmark.webhookSecret}`)}` },
      body: JSON.stringify(complaintPayload(mail)),
    });
  }
  await expect.poll(() => mailTo("owner@example.com").length).toBe(1);
  expect((await install.run("sending", "status")).stdout).toMatch(/16 of its last 5,000 emails/);
  expect(await count("QUEUED")).toBe(80);
});

test("the doctor names a transaction that stalls events, until it ends", async () => {
  const { install, app, createList } = await startInstall();
  const session = await app.pool.connect();
  try {
    await session.query("BEGIN");
    const { rows } = await session.query("SELECT pg_backend_pid() AS pid, pg_current_xact_id()");
    await createList();
    expect((await install.run("doctor")).stdout).toMatch(
      new RegExp(`^warning +Events: .*pg_terminate_backend\\(${rows[0].pid}\\)`, "m"),
    );
  } finally {
    await session.query("ROLLBACK");
    session.release();
  }
  expect((await install.run("doctor")).stdout).toMatch(/^ok +Events: /m);
});

test("health fails while the database answers but cannot be written, and the doctor says why", async () => {
  const database = await createTestDatabase();
  onTestFinished(database.drop);
  const dns = await startDnsStandIn();
  onTestFinished(dns.close);
  const install = await createInstall({
    DATABASE_URL: database.url,
    DRIPLINE_DNS_SERVERS: dns.address,
  });
  await install.serve("api");
  const health = async () => (await fetch(`${install.apiUrl}/healthz`)).status;
  expect(await health()).toBe(200);

  // Postgres gives the error of a full disk to whatever asks for a new file.
  await queryOnce(
    database.url,
    `CREATE FUNCTION no_space() RETURNS event_trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$`,
  );
  await queryOnce(
    database.url,
    "CREATE EVENT TRIGGER no_space ON ddl_command_start EXECUTE FUNCTION no_space()",
  );
  await expect.poll(health).toBe(503);
  expect((await install.run("doctor")).stdout).toMatch(/^problem .*disk is not full/m);

  await queryOnce(database.url, "DROP EVENT TRIGGER no_space");
  expect(await health()).toBe(200);
});
