import { rawMail } from "@dripline/mailer/testing";
import { expect, test } from "vitest";
import { clickOf, clickUrl, openedMessageOf, pixelUrl } from "../areas/content/tracking/tokens.ts";
import { passwordOf } from "../areas/delivery/inbound/inbox-settings.ts";
import { dkimKeyOf } from "../areas/delivery/transports/dkim-keys.ts";
import { webhookTarget } from "../areas/delivery/transports/webhook-target.ts";
import { checkWebhook } from "../areas/operations/doctor/check-webhook.ts";
import { derivedWebhookSecret } from "../platform/config/config.ts";
import { decrypt } from "../platform/security/encryption.ts";
import { linkIn, startDripline } from "../testing/start-dripline.ts";
import { startInbound } from "../testing/start-inbound.ts";
import { reencryptCredentials } from "./reencrypt-credentials.ts";

const NEW = "the secret after a rotation";

/** As a restart with the new settings would. */
async function rotate(app) {
  app.config.previousSecrets = [app.config.secret];
  app.config.secret = NEW;
  app.config.postmark.webhookSecret = derivedWebhookSecret(NEW);
  await reencryptCredentials(app);
}

test("links, replies and the address for unsubscribing in older mail still work", async () => {
  const { app, lesson, header, reply, receive, adaId, adaStatus } = await startInbound();
  const click = { messageId: adaId, key: 1, url: "https://example.com/" };
  const [clicked, opened] = [clickUrl(app.config, click), pixelUrl(app.config, adaId)].map((url) =>
    url.split("/").at(-1),
  );
  await rotate(app);

  expect(clickOf(app.config, clicked)).toEqual(click);
  expect(openedMessageOf(app.config, opened)).toBe(adaId);
  expect((await fetch(linkIn(lesson, "unsubscribe"))).status).toBe(200);
  expect(await reply("Thank you", { From: "other@example.net" })).toMatchObject({
    subscriber: { id: adaId },
  });
  await receive(
    rawMail({ From: "other@example.net" }, ""),
    `in+u${header("X-Dripline-Token")}@example.com`,
  );
  expect(await adaStatus()).toBe("UNSUBSCRIBED");
});

test("Postmark's old passwords work until the secret is retired, and the doctor says to change them", async () => {
  const { app, workspaceId } = await startDripline();
  const targets = [webhookTarget(app.config), webhookTarget(app.config, workspaceId)];
  const post = async ({ url, password }) => {
    const headers = { Authorization: `Basic ${btoa(`postmark:${password}`)}` };
    return (await fetch(url, { method: "POST", headers, body: "{}" })).status;
  };
  const doctor = async (register) =>
    (await checkWebhook(webhookTarget(app.config), app.postmark, "BROADCAST", register)).verdict;
  await doctor(true);
  await rotate(app);
  expect(await Promise.all(targets.map(post))).toEqual([200, 200]);
  expect([await doctor(false), await doctor(true), await doctor(false)]).toEqual([
    "warning",
    "ok",
    "ok",
  ]);

  app.config.previousSecrets = [];
  expect(await Promise.all(targets.map(post))).toEqual([401, 401]);
});

test("stored credentials and published DKIM keys outlive the old secret", async () => {
  const dripline = await startDripline({ env: { DRIPLINE_ALLOW_PRIVATE_HOSTS: "true" } });
  const { app, db, mutate, workspaceId } = dripline;
  const mailbox = {
    protocol: "IMAP",
    security: "TLS",
    host: "127.0.0.1",
    port: 1,
    username: "me",
    password: "hunter2",
  };
  await mutate("inboxUpdate", { input: { address: "in@example.com", mailbox } }, "address");
  const input = { name: "Shop", url: dripline.url, enabled: false };
  const first = await mutate("webhookCreate", { input });
  const second = await mutate("webhookRotateSecret", { id: first.webhook.id });
  const dkim = await dkimKeyOf(app, workspaceId, "example.com");

  await rotate(app);
  app.config.previousSecrets = [];
  expect(await dkimKeyOf(app, workspaceId, "example.com")).toEqual(dkim);
  expect(passwordOf(app, await db.inbox.findFirst())).toBe("hunter2");
  const { secret, previousSecret } = await db.consumer.findFirst();
  expect([previousSecret, secret].map((each) => decrypt(app.config, "webhook", each))).toEqual([
    first.secret,
    second.secret,
  ]);
});
