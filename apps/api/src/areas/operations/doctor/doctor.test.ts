import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { startDripline } from "../../../testing/start-dripline.ts";
import { checkHealth, checkPublicUrl } from "./check-public-url.ts";
import { diagnose } from "./diagnose.ts";

async function startPatient(options = {}) {
  const dripline = await startDripline(options);
  const { app, db, clock } = dripline;
  const now = clock.now();
  await db.worker.create({
    data: { id: randomUUID(), host: "here", pid: 1, startedAt: now, seenAt: now },
  });
  // The account still leads to the stand-in, but is judged as if it were Postmark.
  const asIfLive = { ...app.config, postmark: { ...app.config.postmark, apiUrl: null } };

  /** One line for each finding. */
  async function examine(changes = {}) {
    const lines = [];
    const examination = { ...app, database: app, fetch, registerWebhook: false, ...changes };
    for await (const { verdict, subject, text } of diagnose(examination)) {
      lines.push(`${verdict} ${subject}: ${text}`);
    }
    return lines.join("\n");
  }
  return { ...dripline, asIfLive, examine };
}

const reply = (body: object) => ({ rawBody: JSON.stringify(body) });
const answering = (body: string | null, status: number) => async () =>
  new Response(body, { status });

test("registering makes one webhook on each stream, however often it is done", async () => {
  const { examine, app } = await startPatient();
  expect(await examine()).toMatch(/^problem Transactional webhook: No webhook points to/m);
  expect(await app.postmark.webhooks("BROADCAST")).toEqual([]);

  expect((await examine({ registerWebhook: true })).match(/^ok .*Registered/gm)).toHaveLength(2);
  expect(await examine({ registerWebhook: true })).not.toMatch(/^problem|Registered/m);
  for (const stream of ["BROADCAST", "TRANSACTIONAL"]) {
    expect(await app.postmark.webhooks(stream)).toMatchObject([{ missingTriggers: [] }]);
  }
});

test("a webhook's wrong password or missing events are named, and no secret is shown", async () => {
  const { examine, app, postmark, url } = await startPatient();
  const { webhookSecret } = app.config.postmark;
  const Url = `${url}/webhooks/postmark`;
  const Triggers = { Delivery: { Enabled: true }, Bounce: { Enabled: false } };
  const stale = { ID: 1, Url, HttpAuth: { Username: "postmark", Password: "hidden" }, Triggers };
  const inUrl = { ID: 2, Url: Url.replace("//", `//postmark:${webhookSecret}@`), Triggers };
  const foreign = { ID: 3, Url: `${url}/other?key=hidden`, Triggers };
  postmark.failNext(reply({ Webhooks: [stale, foreign] }), "webhooks");
  postmark.failNext(reply({ Webhooks: [inUrl] }), "webhooks");

  const report = await examine();
  expect(report).toMatch(/^problem Broadcast webhook: .*password is not Dripline's/m);
  expect(report).toMatch(/^problem Transactional .*Bounce, SpamComplaint, SubscriptionChange/m);
  expect(report).not.toMatch(new RegExp(`hidden|${webhookSecret}`));
});

test("a webhook that the API would refuse is not registered", async () => {
  const { examine, app } = await startPatient();
  const config = { ...app.config, postmark: { ...app.config.postmark, webhookSecret: "another" } };
  expect(await examine({ config, registerWebhook: true })).toMatch(
    /^problem Broadcast webhook: .*1364.*same settings/m,
  );
});

test("a refused token is a problem, and is not repeated even if the provider does", async () => {
  const { examine, postmark } = await startPatient();
  postmark.failNext({ status: 401, message: `Bad token\n${postmark.token}` }, "server");
  const report = await examine({ registerWebhook: true });
  expect(report).toMatch(/^problem Postmark token: .*Bad token \[secret\].*server API token/m);
  expect(report).toMatch(/^ok Public URL: .*healthz answers/m);
  expect(report).toMatch(/^problem Webhooks: None was registered/m);
});

test("a local address is a problem with a live server, and not with a sandbox or the Mailbox", async () => {
  const { examine, postmark, asIfLive: config } = await startPatient();
  const live = await examine({ config });
  expect(live).toMatch(/^ok Postmark token/m);
  expect(live).toMatch(/^problem Public URL: .*local address/m);

  postmark.failNext(reply({ ID: 1, Name: "Trial", DeliveryType: "Sandbox" }), "server");
  const sandbox = await examine({ config });
  expect(sandbox).toMatch(/^warning Postmark token: "Trial" is a sandbox/m);
  expect(sandbox).not.toMatch(/^problem Public URL/m);

  const mailbox = await examine({ config, postmark: null });
  expect(mailbox).toMatch(/^warning Postmark token: .*Mailbox/m);
  expect(mailbox).not.toMatch(/^problem|stream/m);
});

test("streams that are missing, of the wrong type or archived are each named", async () => {
  const env = { POSTMARK_BROADCAST_STREAM: "outbound", POSTMARK_TRANSACTIONAL_STREAM: "gone" };
  const { examine, postmark } = await startPatient({ env });
  const report = await examine();
  expect(report).toMatch(/^problem Broadcast stream: .*transactional type.*POSTMARK_BROADCAST_/m);
  expect(report).toMatch(/^problem Transactional stream: .*"gone".*POSTMARK_TRANSACTIONAL_/m);

  const stream = {
    ID: "news",
    Name: "News",
    MessageStreamType: "Broadcasts",
    ArchivedAt: "2026-01-01T00:00:00Z",
    SubscriptionManagementConfiguration: { UnsubscribeHandlingType: "Custom" },
  };
  postmark.failNext(reply(stream), "stream");
  postmark.failNext({ connection: "reset" }, "webhooks");
  const next = await examine();
  expect(next).toMatch(/^problem Broadcast stream: "news" is archived/m);
  expect(next).toMatch(/^problem Broadcast webhook: Could not list.*\nproblem Transactional/m);
});

test("it says what the broadcast stream's unsubscribe mode means for readers", async () => {
  const { examine, postmark } = await startPatient();
  expect(await examine()).toMatch(/^ok Broadcast stream: .*leave one list alone/m);
  postmark.setUnsubscribeMode("Postmark");
  expect(await examine()).toMatch(/^ok Broadcast stream: .*leaves every list/m);
});

test("it names held mail with its cure, and a worker that has gone silent", async () => {
  const patient = await startPatient({ standIn: { senders: [] } });
  expect(await patient.examine()).toMatch(/^ok Workers: 1 is running.\nok Sending/m);
  await patient.addSubscriber(await patient.createList({}, ["Welcome"]), "ada@example.com");
  await patient.wait({ seconds: 21 });

  const report = await patient.examine();
  expect(report).toMatch(/^problem Workers: None is running/m);
  expect(report).toMatch(/^problem Sending: Mail of "First" is on hold.*Sender Signatures/m);
});

test("a connection that has lost its UTC setting is a problem", async () => {
  const { examine, app } = await startPatient({ ownConnections: true });
  app.pool.on("acquire", (client) => void client.query("SET TIME ZONE 'Asia/Tokyo'"));
  expect(await examine()).toMatch(/^problem Time zone: .*Asia\/Tokyo.*session mode/m);
});

// These are judged by their spelling, and nothing is fetched.
test.each([
  ["https://mail.example.com", "ok", "ok"],
  ["http://mail.example.com", "problem", "warning"],
  ["https://localhost", "problem", "ok"],
  ["https://mail.localhost.", "problem", "ok"],
  ["https://mailhost:4000", "problem", "ok"],
  ["https://192.168.1.20", "problem", "ok"],
  ["https://[::1]", "problem", "ok"],
])("%s is %s for real mail, and %s for a trial", (url, real, trial) => {
  expect(checkPublicUrl(url, true).verdict).toBe(real);
  expect(checkPublicUrl(url, false).verdict).toBe(trial);
});

test.each([
  ["<h1>Welcome</h1>", 200, "not Dripline's answer"],
  [null, 301, "redirects"],
  ["Bad Gateway", 502, "HTTP 502"],
  ["The database is not answering.", 503, "cannot reach its database"],
])("a public URL that gives %s with status %i is a problem", async (body, status, words) => {
  expect(await checkHealth("http://127.0.0.1", answering(body, status))).toMatchObject({
    verdict: "problem",
    text: expect.stringContaining(words),
  });
});
