import { dkimVerify } from "mailauth";
import { expect, test } from "vitest";
import { rowsOf } from "../../../testing/schema-walk.ts";
import { startRelay } from "../../../testing/start-relay.ts";
import { startSending } from "../../../testing/start-sending.ts";
import { diagnose } from "../../operations/doctor/diagnose.ts";
import { claimBatch } from "../sending/claim-batch.ts";

const TRIAL = "works message";
const DOMAINS = "name checks { standard verdict record { name value } }";

async function startWithRelay(count, env = {}, standIn = {}) {
  const smtp = await startRelay(standIn);
  const dripline = await startSending(count, { env: { ...smtp.env, ...env } });
  const choose = (changes = {}) =>
    dripline.attempt("transportUpdate", { input: { ...smtp.input, ...changes } }, "kind hasSecret");
  return { ...dripline, ...smtp, choose };
}

test("mail goes through the chosen server, signed with the key that the check shows", async () => {
  const dripline = await startWithRelay(12, { POSTMARK_SERVER_TOKEN: "" });
  const { relay, choose, query, mutate, dns, db, workspaceId } = dripline;
  expect((await choose()).transport).toEqual({ kind: "SMTP", hasSecret: true });
  expect((await query("{ workspace { usesMailbox } }")).workspace.usesMailbox).toBe(false);
  const other = await dripline.addWorkspace("Other");
  expect((await other.query("{ workspace { usesMailbox } }")).workspace.usesMailbox).toBe(true);

  await dripline.drain();
  expect(relay.received.map(({ to }) => to).sort()).toEqual(dripline.emails.toSorted());
  expect(await dripline.counts()).toEqual({ sent: 12 });
  expect(dns.asked).toEqual([]);

  const [{ checks }] = await mutate("senderDomainsCheck", {}, DOMAINS);
  const { name, value } = checks[1].record;
  const resolver = async (asked) => [[asked === name ? value : ""]];
  const { results } = await dkimVerify(relay.received[0].raw, { resolver });
  expect(results[0].status.result).toBe("pass");
  dns.set(name, { TXT: [value] });
  expect((await mutate("senderDomainsCheck", {}, DOMAINS))[0].checks[1].verdict).toBe("OK");
  expect((await rowsOf(db, workspaceId)).join()).not.toMatch(/sesame|PRIVATE KEY/);
});

test("a dead address is suppressed, a busy one tried again, and a blocked one left alone", async () => {
  const dripline = await startWithRelay(4);
  const [gone, busy, blocked] = dripline.emails;
  const replies = {
    [gone]: "550 5.1.1 No such user",
    [busy]: "450 4.2.0 Later",
    [blocked]: "554 5.7.1 Spam",
  };
  dripline.relay.decide = (step, address) => (step === "RCPT" ? replies[address] : null);
  await dripline.choose();
  await dripline.drain();
  expect(await dripline.holds()).toEqual([]);
  delete replies[busy];
  await dripline.wait({ minutes: 1 });

  expect(await dripline.suppressions()).toMatchObject([{ email: gone, reason: "HARD_BOUNCE" }]);
  expect(await dripline.messageTo(gone)).toMatchObject({
    status: "FAILED",
    bounce: "HARD",
    dismissedAt: expect.any(String),
  });
  expect(await dripline.messageTo(busy)).toMatchObject({ status: "SENT", failedAttempts: 1 });
  expect(await dripline.messageTo(blocked)).toMatchObject({ status: "FAILED", dismissedAt: null });
});

test("a list whose addresses the server refuses pauses itself", async () => {
  const decide = (step) => (step === "RCPT" ? "550 5.1.1 No such user" : null);
  const { choose, drain, holds } = await startWithRelay(10, {}, { decide });
  await choose();
  await drain();
  expect(await holds()).toMatchObject([{ scope: "LIST" }]);
});

test("a lost answer is left to the operator, and never sent again", async () => {
  const decide = (step) => (step === "DATA" ? "DROP" : null);
  const { choose, runFor, relay, messageTo, emails } = await startWithRelay(1, {}, { decide });
  await choose();
  await runFor({ hours: 1 });
  expect(relay.received).toHaveLength(1);
  expect(await messageTo(emails[0])).toMatchObject({ status: "UNKNOWN", awaitsOperator: true });
});

test("a workspace on SMTP has only a few emails in hand, and leaves slots for others", async () => {
  const dripline = await startWithRelay(40);
  const { app, choose, db, clock } = dripline;
  await dripline.mutate("sendingPause", {}, "paused");
  await dripline.drain();
  await choose();
  await dripline.mutate("sendingResume", {}, "paused");
  const claims = [await claimBatch(app), await claimBatch(app), await claimBatch(app)];
  expect(claims.map((batch) => batch?.messages.length)).toEqual([5, 5, undefined]);

  // The worker that holds both dies in mid-call.
  await db.batch.updateMany({ data: { handedOverAt: clock.now() } });
  await dripline.wait({ minutes: 1 });
  await dripline.drain();
  expect(await dripline.counts()).toEqual({ sent: 30, unknown: 10 });
});

test("a wrong password holds the mail, and saving the right one lets it go at once", async () => {
  const { choose, drain, holds, counts, mutate, input } = await startWithRelay(2);
  await choose({ password: "wrong" });
  await drain();
  expect(await holds()).toMatchObject([
    { scope: "ACCOUNT", advice: expect.stringMatching(/password/) },
  ]);
  expect(await mutate("transportTest", { input }, TRIAL)).toMatchObject({ works: true });
  await choose();
  expect(await holds()).toEqual([]);
  await drain();
  expect(await counts()).toEqual({ sent: 2 });
});

test("a stored password is used again only for the same server and user", async () => {
  const { choose, attempt, input, relay } = await startWithRelay(1);
  const elsewhere = await startRelay();
  await choose();
  expect((await choose({ password: null })).userErrors).toEqual([]);
  const changes = [
    { host: "smtp.example.com" },
    { port: elsewhere.relay.port },
    { security: "NONE" },
    { username: "you" },
  ];
  for (const change of changes) {
    for (const name of ["transportUpdate", "transportTest"]) {
      const given = { input: { ...input, password: "", ...change } };
      expect((await attempt(name, given, "__typename")).userErrors).toMatchObject([
        { field: "password" },
      ]);
    }
  }
  expect(relay.connections + elsewhere.relay.connections).toBe(0);
  expect((await choose({ host: "smtp://x/", port: 0 })).userErrors).toMatchObject([
    { field: "host" },
    { field: "port" },
  ]);
});

test("private servers are refused, by address, by name and as an MX", async () => {
  const { relay, input } = await startRelay();
  const env = { SMTP_DIRECT_PORT: String(relay.port) };
  const { attempt, mutate, dns, drain, holds, counts, emails } = await startSending(1, { env });
  const choose = (given) => attempt("transportUpdate", { input: given }, "kind");
  expect((await choose(input)).userErrors).toMatchObject([{ code: "NOT_ALLOWED", field: "host" }]);

  dns.set("smtp.example.com", { A: ["127.0.0.1"] });
  const named = { ...input, host: "smtp.example.com" };
  expect((await mutate("transportTest", { input: named }, TRIAL)).message).toMatch(/private/);
  await choose(named);
  await drain();
  expect(await holds()).toMatchObject([{ reason: expect.stringMatching(/private/) }]);

  dns.set(emails[0].split("@")[1], { MX: ["smtp.example.com"] });
  await choose({ kind: "DIRECT" });
  await drain();
  expect(await counts()).toEqual({ failed: 1 });
  expect(relay.connections).toBe(0);
});

test("SMTP_URL is trusted, and comes before Postmark", async () => {
  const { relay, url, env } = await startRelay();
  const dripline = await startSending(1, {
    env: { SMTP_CA_FILE: env.SMTP_CA_FILE, SMTP_URL: url },
  });
  await dripline.drain();
  expect([relay.received.length, dripline.postmark.calls.length]).toEqual([1, 0]);
});

test("direct mail reaches the MX, and the doctor gives the records that its domain lacks", async () => {
  const { relay, env } = await startRelay({ login: undefined });
  const direct = { SMTP_DIRECT_PORT: String(relay.port), SMTP_HELO_NAME: "out.example.com" };
  const { app, mutate, dns, drain, emails } = await startSending(2, { env: { ...env, ...direct } });
  dns.set("mx.example.com", { A: ["127.0.0.1"] });
  for (const domain of ["example.com", emails[0].split("@")[1]])
    dns.set(domain, { MX: ["mx.example.com"] });
  await mutate("transportUpdate", { input: { kind: "DIRECT" } }, "kind");
  await drain();
  expect(relay.received.map(({ heloName }) => heloName)).toEqual([
    "out.example.com",
    "out.example.com",
  ]);

  let report = "";
  for await (const finding of diagnose({ ...app, database: app, fetch, registerWebhook: false })) {
    report += `${finding.verdict} ${finding.subject}: ${finding.text}\n`;
  }
  expect(report).toMatch(/^ok Transport of "First"/m);
  expect(report).toMatch(/^problem SPF of example.com: .*TXT "v=spf1 a:out.example.com ~all"/m);
  expect(report).toMatch(/^problem DKIM of example.com: .*_domainkey.example.com TXT "v=DKIM1/m);
  expect(report).toMatch(/^warning DMARC of example.com: .*p=none/m);
});

test("under another secret, mail is held and does not fall back on the default", async () => {
  const { choose, app, mutate, drain } = await startWithRelay(1);
  await mutate("sendingPause", {}, "paused");
  await drain();
  await choose();
  await mutate("sendingResume", {}, "paused");
  const { transport } = await claimBatch({ ...app, config: { ...app.config, secret: "another" } });
  expect(await transport.send({ emails: [{}] })).toMatchObject([
    { outcome: "held", reason: expect.stringMatching(/DRIPLINE_SECRET/) },
  ]);
});
