import { bouncePayload } from "@dripline/mailer/testing";
import { expect, test } from "vitest";
import { startSending } from "../../../testing/start-sending.ts";
import { webhookTarget } from "./webhook-target.ts";

/** Two workspaces know one reader. The tenant has its own token, for the same stand-in. */
async function startWithTenant(env = {}) {
  const dripline = await startSending(1, { env });
  const [email] = dripline.emails;
  const tenant = await dripline.addWorkspace("Tenant");
  const input = { kind: "POSTMARK", token: dripline.postmark.token };
  await tenant.mutate("transportUpdate", { input }, "kind");
  await tenant.addSubscriber(await tenant.createList({}, ["Hello"]), email);
  const suppressed = async () =>
    (await tenant.query("{ suppressions { nodes { id email } } }")).suppressions.nodes;
  return { ...dripline, email, tenant, suppressed };
}

const NO_DEFAULT = { POSTMARK_SERVER_TOKEN: "" };

test("a batch is settled with the account that it went to, whose token is then forgotten", async () => {
  const { tenant, postmark, drain, runFor, wait, db } = await startWithTenant(NO_DEFAULT);
  postmark.failNext({ status: 500, accept: true });
  await drain();
  const status = async () =>
    (await tenant.query("{ messages { nodes { status } } }")).messages.nodes;
  expect(await status()).toEqual([{ status: "UNKNOWN" }]);

  await tenant.mutate("transportUpdate", { input: { kind: "DEFAULT" } }, "kind");
  await runFor({ minutes: 15 });
  expect(await status()).toEqual([{ status: "SENT" }]);
  expect([
    postmark.accepted.length,
    await db.mailboxEmail.count({ where: { workspaceId: tenant.workspaceId } }),
  ]).toEqual([1, 0]);
  await wait({ hours: 2 });
  expect(await db.transportAccount.count()).toBe(0);
});

test("a tenant's webhook affects that tenant alone", async () => {
  const dripline = await startWithTenant();
  const { app, tenant, postmark, drain, email } = dripline;
  await drain();
  const own = webhookTarget(app.config, tenant.workspaceId);
  const body = JSON.stringify(
    bouncePayload(postmark.accepted.find((mail) => mail.Subject === "Welcome")),
  );
  const headers = { Authorization: `Basic ${btoa(`postmark:${own.password}`)}` };
  const post = async ({ url }) => (await fetch(url, { method: "POST", headers, body })).status;

  expect(await post(webhookTarget(app.config))).toBe(401);
  expect(await post(webhookTarget(app.config, dripline.workspaceId))).toBe(401);
  expect(await post(own)).toBe(200);
  await drain();
  expect(await dripline.suppressed()).toHaveLength(1);
  expect(await dripline.suppressions()).toEqual([]);
  expect(await dripline.messageTo(email)).toMatchObject({ bounce: null });

  // Nor can it use up the key of a report that is still to come.
  await dripline.postWebhook(body);
  await drain();
  expect(await dripline.suppressions()).toHaveLength(1);
});

test("suppressions are read from, and lifted at, the workspace's own account", async () => {
  const dripline = await startWithTenant(NO_DEFAULT);
  const { tenant, postmark, email, suppressed } = dripline;
  await dripline.drain();
  postmark.suppress("broadcast", email, "HARD_BOUNCE");
  await dripline.wait({ minutes: 11 });
  const [{ id }] = await suppressed();
  expect(await dripline.suppressions()).toEqual([]);

  await tenant.mutate("suppressionLift", { id });
  await tenant.addSubscriber(await tenant.createList({ name: "Two" }, ["Again"]), email);
  await dripline.wait({ minutes: 2 });
  expect(dripline.subjectsTo(email)).toEqual(["Hello", "Again"]);
});

test("the installation's suppression list leaves a workspace with its own transport alone", async () => {
  const dripline = await startWithTenant({ SMTP_DIRECT_WORKSPACES: "all" });
  await dripline.drain();
  await dripline.tenant.mutate("transportUpdate", { input: { kind: "DIRECT" } }, "kind");
  dripline.postmark.suppress("broadcast", dripline.email, "HARD_BOUNCE");
  await dripline.wait({ minutes: 11 });
  expect(await dripline.suppressions()).toHaveLength(1);
  expect(await dripline.suppressed()).toEqual([]);
});

test("a token can be tested, and its webhook registered", async () => {
  const { tenant, app, mutate } = await startWithTenant();
  const works = async (input) =>
    (await tenant.mutate("transportTest", { input: { kind: "POSTMARK", ...input } }, "works"))
      .works;
  expect(await works({})).toBe(true);
  expect(await works({ token: "wrong" })).toBe(false);
  expect(await works({ broadcastStream: "outbound" })).toBe(false);

  expect(await mutate("transportWebhookRegister", {}, "works")).toEqual({ works: false });
  expect(await tenant.mutate("transportWebhookRegister", {}, "works")).toEqual({ works: true });
  const { url, password } = webhookTarget(app.config, tenant.workspaceId);
  expect(await app.postmark.webhooks("BROADCAST")).toMatchObject([{ url, password }]);
});
