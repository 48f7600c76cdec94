import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { startWorker } from "../../../app/worker.ts";
import {
  addEvents,
  consumerState,
  publish,
  readAll,
  startEndpoint,
  untilReadable,
} from "../../../testing/event-client.ts";
import { startDripline } from "../../../testing/start-dripline.ts";
import { RETRY_SECONDS } from "./dispatch-round.ts";

const env = { DRIPLINE_ALLOW_PRIVATE_HOSTS: "true" };
const answering = (status, headers) => (response) => response.writeHead(status, headers).end();

async function addWebhook(dripline, url, input = {}) {
  const {
    webhook: { id },
    secret,
  } = await dripline.mutate("webhookCreate", { input: { name: url, url, ...input } });
  return {
    id,
    secret,
    state: () => consumerState(dripline, "webhook", id),
    ping: () => dripline.mutate("webhookPing", { id }, "error httpStatus"),
  };
}

test("a webhook gets the topics that it chose, signed to the Standard Webhooks spec", async () => {
  const dripline = await startDripline({ env, startAt: new Date() });
  const endpoint = await startEndpoint();
  const list = await dripline.createList();
  await publish(dripline, dripline, "earlier");
  const webhook = await addWebhook(dripline, endpoint.url, {
    topics: ["subscriber.subscribed", "custom.#"],
  });
  const subscriberId = await dripline.addSubscriber(list, "zoe@example.com");
  await publish(dripline, await dripline.addWorkspace("Other"), "theirs");
  await dripline.drain();

  expect(endpoint.topics()).toEqual(["subscriber.subscribed"]);
  const [{ body, headers }] = endpoint.requests;
  const event = new Webhook(webhook.secret).verify(body, headers);
  expect(event).toMatchObject({
    id: headers["webhook-id"],
    subscriberId,
    email: "zoe@example.com",
    listId: list.id,
  });
  expect([event]).toEqual((await readAll(dripline, { topics: ["subscriber.subscribed"] })).events);
  expect(await webhook.state()).toMatchObject({
    waitingCount: 0,
    deliveries: [{ status: "DELIVERED", attempts: [{ httpStatus: 200, error: null }] }],
  });
  const stored = await dripline.db.consumer.findFirstOrThrow();
  expect(stored.secret).not.toContain(webhook.secret.slice(6, 20));
});

test("after a rotation both secrets sign for a day", async () => {
  const dripline = await startDripline({ env, startAt: new Date() });
  const endpoint = await startEndpoint();
  const webhook = await addWebhook(dripline, endpoint.url);
  const { secret } = await dripline.mutate("webhookRotateSecret", { id: webhook.id });
  expect(await webhook.ping()).toEqual({ error: null, httpStatus: 200 });
  dripline.moveClock({ days: 1 });
  await webhook.ping();

  const [{ body, headers }, later] = endpoint.requests;
  for (const each of [secret, webhook.secret])
    expect(new Webhook(each).verify(body, headers).topic).toBe("webhook.ping");
  expect(later.headers["webhook-signature"]).toBe(
    new Webhook(secret).sign(later.event.id, dripline.clock.now(), later.body),
  );
});

test("a failing delivery backs off, ends as a dead letter, and can be replayed", async () => {
  const dripline = await startDripline({ env });
  const endpoint = await startEndpoint(answering(500));
  const webhook = await addWebhook(dripline, endpoint.url);
  await publish(dripline, dripline, "order");
  await dripline.drain();

  for (const [index, seconds] of RETRY_SECONDS.entries()) {
    await dripline.wait({ seconds: seconds - 1 });
    expect(endpoint.requests).toHaveLength(index + 1);
    await dripline.wait({ seconds: 1 });
  }
  await dripline.wait({ days: 2 });
  expect(endpoint.requests).toHaveLength(9);
  expect(await webhook.state()).toMatchObject({
    waitingCount: 0,
    deadCount: 1,
    lastError: "The endpoint answered 500.",
  });

  endpoint.answer = answering(204);
  expect(await dripline.mutate("webhookReplay", { id: webhook.id })).toBe(1);
  await dripline.drain();
  const {
    deliveries: [delivery],
    ...state
  } = await webhook.state();
  expect(state).toMatchObject({ deadCount: 0, lastError: null });
  expect(delivery.attempts.map(({ httpStatus }) => httpStatus)).toEqual([
    204,
    ...Array(9).fill(500),
  ]);
  expect(new Set(endpoint.requests.map(({ headers }) => headers["webhook-id"])).size).toBe(1);
});

test("an endpoint that is down is not flooded, and gets its whole backlog once it is up", async () => {
  const dripline = await startDripline({ env });
  const endpoint = await startEndpoint((response) => response.destroy());
  const webhook = await addWebhook(dripline, endpoint.url);
  await addEvents(dripline.db, dripline.workspaceId, "custom.many", 300, dripline.clock.now());
  await untilReadable(dripline.db);
  await dripline.drain();
  expect(endpoint.requests.splice(0)).toHaveLength(20);
  expect(await webhook.state()).toMatchObject({
    waitingCount: 300,
    lastError: expect.stringContaining("broke off"),
  });

  endpoint.answer = answering(200);
  await dripline.wait({ minutes: 1 });
  expect(endpoint.requests).toHaveLength(300);
  expect(new Set(endpoint.requests.map(({ event }) => event.id)).size).toBe(300);
});

test("an answer of 410 turns a webhook off, and its events wait until it is on again", async () => {
  const dripline = await startDripline({ env });
  const endpoint = await startEndpoint(answering(410));
  const webhook = await addWebhook(dripline, endpoint.url, { topics: ["custom.*"] });
  await publish(dripline, dripline, "one");
  await dripline.drain();
  await publish(dripline, dripline, "two");
  await dripline.wait({ hours: 1 });
  expect(await webhook.state()).toMatchObject({ enabled: false, waitingCount: 2 });
  expect((await readAll(dripline)).topics).toContain("webhook.disabled");

  endpoint.answer = answering(200);
  await dripline.mutate("webhookUpdate", { id: webhook.id, input: { enabled: true } });
  await dripline.drain();
  expect(endpoint.topics().sort()).toEqual(["custom.one", "custom.one", "custom.two"]);
});

test("a private address is refused when it is saved, and again when it is connected to", async () => {
  const dripline = await startDripline();
  const endpoint = await startEndpoint();
  const { port } = new URL(endpoint.url);
  for (const url of [
    endpoint.url,
    `http://2130706433:${port}/`,
    `http://[::ffff:127.0.0.1]:${port}/`,
  ]) {
    const { userErrors } = await dripline.attempt("webhookCreate", {
      input: { name: "Mine", url },
    });
    expect(userErrors).toMatchObject([
      { field: "url", message: expect.stringContaining("private") },
    ]);
  }

  const webhook = await addWebhook(dripline, `http://localhost:${port}/`);
  await publish(dripline, dripline, "order");
  await dripline.drain();
  expect((await webhook.state()).lastError).toMatch(/localhost is a private or local address/);
  // As if it had been saved while the operator allowed it.
  await dripline.db.consumer.updateMany({ data: { url: endpoint.url } });
  expect((await webhook.ping()).error).toMatch(/127.0.0.1 is a private/);
  expect(endpoint.requests).toEqual([]);
});

test("a redirect is not followed", async () => {
  const dripline = await startDripline({ env });
  const target = await startEndpoint();
  const endpoint = await startEndpoint(answering(307, { Location: target.url }));
  const webhook = await addWebhook(dripline, endpoint.url);
  expect((await webhook.ping()).error).toMatch(/Redirects are not followed/);
  expect(target.requests).toEqual([]);
});

test("endpoints that hang delay neither another endpoint nor mail", async () => {
  const dripline = await startDripline({ env });
  const hanging = [];
  const slow = await startEndpoint((response) => hanging.push(response));
  const quick = await startEndpoint();
  for (let each = 0; each < 12; each++)
    await addWebhook(dripline, `${slow.url}/${each}`, { topics: ["custom.first"] });
  await addWebhook(dripline, quick.url, { topics: ["message.sent"] });
  const list = await dripline.createList({}, ["Welcome"]);
  await publish(dripline, dripline, "first");

  const worker = await startWorker(dripline.app);
  try {
    await expect.poll(() => hanging).toHaveLength(12);
    await dripline.addSubscriber(list, "reader@example.com");
    await expect.poll(quick.topics).toEqual(["message.sent"]);
    expect(hanging.filter((response) => response.closed)).toEqual([]);
  } finally {
    hanging.forEach((response) => response.end());
    await worker.stop();
  }
});

test("erasing someone takes their waiting deliveries away", async () => {
  const dripline = await startDripline({ env });
  const endpoint = await startEndpoint(answering(500));
  const list = await dripline.createList();
  await addWebhook(dripline, endpoint.url, { topics: ["subscriber.#"] });
  const id = await dripline.addSubscriber(list, "gone@example.com");
  await untilReadable(dripline.db);
  await dripline.drain();
  expect(endpoint.requests.splice(0)).toHaveLength(2);

  await dripline.mutate("subscriberErase", { id });
  await untilReadable(dripline.db);
  await dripline.wait({ hours: 1 });
  expect(endpoint.requests).toMatchObject([
    { event: { topic: "subscriber.erased", subscriberId: id, email: null } },
  ]);
});
