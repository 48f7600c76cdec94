import { connect } from "amqplib";
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { startWorker } from "../../../app/worker.ts";
import { addEvents, publish, readAll } from "../../../testing/event-client.ts";
import { addKey } from "../../../testing/people.ts";
import { BROKER_PASSWORD, startBroker, whyNoBroker } from "../../../testing/start-broker.ts";
import { startDripline } from "../../../testing/start-dripline.ts";
import { DEAD_QUEUE, EVENTS_EXCHANGE, SEND_QUEUE } from "./channels.ts";
import { PREFETCH } from "./consume-requests.ts";

const OURS = "integrator";
let broker;

beforeAll(async () => {
  if (whyNoBroker) console.warn(`Skipping the bridge's tests. ${whyNoBroker}`);
  else broker = await startBroker();
});
afterAll(() => broker?.stop());
beforeEach(async ({ skip }) => {
  if (whyNoBroker) skip(whyNoBroker);
  const channel = await openChannel();
  await channel.assertExchange(EVENTS_EXCHANGE, "topic", { durable: true });
  for (const queue of [OURS, SEND_QUEUE, DEAD_QUEUE]) {
    await channel.deleteQueue(queue);
    await channel.assertQueue(queue, { durable: true });
  }
  await channel.bindQueue(OURS, EVENTS_EXCHANGE, "custom.#");
});

async function openChannel() {
  const connection = (await connect(broker.url)).on("error", () => undefined);
  onTestFinished(() => connection.close().catch(() => undefined));
  return connection.createConfirmChannel();
}

async function collect(queue) {
  const messages = [];
  await (await openChannel()).consume(queue, (message) => messages.push(message), { noAck: true });
  return messages;
}

async function addWorker(dripline) {
  const worker = await startWorker(dripline.app);
  let stopped;
  const stop = () => (stopped ??= worker.stop());
  onTestFinished(stop);
  return stop;
}

async function request(key, requests) {
  const channel = await openChannel();
  for (const [messageId, body] of requests) {
    const content = Buffer.from(typeof body === "string" ? body : JSON.stringify(body));
    channel.sendToQueue(SEND_QUEUE, content, {
      messageId,
      persistent: true,
      headers: { "api-key": key },
    });
  }
  await channel.waitForConfirms();
}

const start = () => startDripline({ env: { AMQP_URL: broker.url } });
const receipt = (to) => ({
  from: "shop@example.com",
  to: [to],
  subject: "Receipt",
  body: "Thanks",
});
const depthOf = async (channel, queue) => (await channel.checkQueue(queue)).messageCount;

test("events reach the exchange by topic, from when the bridge was turned on", async () => {
  const dripline = await start();
  await publish(dripline, dripline, "before");
  await addWorker(dripline);
  await dripline.createList();
  await publish(dripline, dripline, "order.paid");
  const later = await dripline.addWorkspace("Later");
  await publish(dripline, later, "theirs");

  const messages = await collect(OURS);
  await expect
    .poll(() => messages.map(({ fields }) => fields.routingKey).sort())
    .toEqual(["custom.order.paid", "custom.theirs"]);
  const [event] = (await readAll(later)).events;
  const { content, properties } = messages.find(({ fields }) => fields.routingKey === event.topic);
  expect(JSON.parse(content)).toEqual(event);
  expect(properties).toMatchObject({
    messageId: event.id,
    deliveryMode: 2,
    headers: { "workspace-id": later.workspaceId },
  });
});

test("a request is sent once in its key's workspace, and a bad one is dead-lettered with its reason", async () => {
  const dripline = await start();
  const shop = await dripline.addWorkspace("Shop");
  const reader = await addKey(dripline, shop, { scopes: ["READ", "WRITE"] });
  const good = { ...receipt("a@example.com"), workspaceId: dripline.workspaceId };
  await request(shop.key, [
    ["good", good],
    ["good", good],
    ["text", "{ oops"],
    ["list", []],
    ["address", receipt("nobody")],
    [undefined, good],
  ]);
  await request("dl_unknown", [["stranger", good]]);
  await request(reader.secret, [["reader", good]]);
  await addWorker(dripline);

  const dead = await collect(DEAD_QUEUE);
  await expect.poll(() => dead).toHaveLength(6);
  const reason = (text) => ({ reason: expect.stringContaining(text) });
  expect(
    Object.fromEntries(
      dead.map(({ properties }) => [properties.messageId ?? "none", properties.headers]),
    ),
  ).toEqual({
    text: reason("not JSON"),
    list: reason("JSON object"),
    address: reason("to.0: "),
    none: reason("message_id"),
    stranger: reason("API key"),
    reader: reason("API key that may send"),
  });
  expect(dead.map(({ content }) => String(content))).toContain("{ oops");
  await expect.poll(() => dripline.subjectsTo("a@example.com")).toEqual(["Receipt"]);
  expect(await dripline.db.message.findMany()).toMatchObject([{ workspaceId: shop.workspaceId }]);
});

test("a crash of the broker in mid-stream loses no event and sends no request twice", async () => {
  const dripline = await start();
  const { db, app, workspaceId, clock } = dripline;
  const stopWorkers = [await addWorker(dripline), await addWorker(dripline)];
  const channel = await openChannel();
  await expect.poll(async () => (await channel.checkQueue(SEND_QUEUE)).consumerCount).toBe(2);

  // With the ledger locked, requests are in hand and unacknowledged when the broker goes.
  const lock = await app.pool.connect();
  await lock.query('BEGIN; LOCK TABLE "Email" IN SHARE MODE');
  const addresses = Array.from({ length: 30 }, (_, number) => `buyer${number}@example.com`);
  try {
    await request(
      dripline.key,
      addresses.map((address) => [address, receipt(address)]),
    );
    await expect.poll(() => depthOf(channel, SEND_QUEUE)).toBe(addresses.length - 2 * PREFETCH);
    await addEvents(db, workspaceId, "custom.stream", 10_000, clock.now());
    await expect.poll(() => depthOf(channel, OURS), { interval: 5 }).toBeGreaterThan(600);
    await broker.crash();
  } finally {
    await lock.query("ROLLBACK");
    lock.release();
  }
  await expect.poll(() => db.message.count()).toBe(2 * PREFETCH);
  await publish(dripline, dripline, "while.down");
  const { eventId } = await db.consumer.findFirstOrThrow();
  expect(
    await db.event.count({ where: { topic: "custom.stream", id: { gt: eventId } } }),
  ).toBeGreaterThan(0);

  await broker.start();
  const messages = await collect(OURS);
  await expect
    .poll(() => new Set(messages.map(({ properties }) => properties.messageId)).size)
    .toBe(10_001);
  await expect.poll(() => db.message.count({ where: { status: "SENT" } })).toBe(addresses.length);
  for (const stop of stopWorkers) await stop();

  expect(dripline.postmark.accepted.map(({ recipient }) => recipient).sort()).toEqual(
    addresses.sort(),
  );
  const after = await openChannel();
  expect([await depthOf(after, SEND_QUEUE), await depthOf(after, DEAD_QUEUE)]).toEqual([0, 0]);
  expect(new Set(dripline.takeErrors().map(({ job }) => job))).toEqual(new Set(["broker.publish"]));
  expect(JSON.stringify(dripline.logged)).not.toContain(BROKER_PASSWORD);
}, 300_000);

test("a broker that refuses the password is reported without it, and mail still goes", async () => {
  const dripline = await startDripline({
    env: { AMQP_URL: broker.url.replace(BROKER_PASSWORD, "not-the-password") },
  });
  const stop = await addWorker(dripline);
  await dripline.mutate("emailSend", { input: receipt("a@example.com") });

  await expect
    .poll(() => dripline.db.jobRun.findMany({ where: { failures: { gt: 0 } } }))
    .toMatchObject([{ name: "broker.publish", error: expect.stringContaining("ACCESS-REFUSED") }]);
  await stop();
  expect(dripline.subjectsTo("a@example.com")).toEqual(["Receipt"]);
  expect(JSON.stringify([dripline.logged, dripline.takeErrors()])).not.toContain(
    "not-the-password",
  );
});

test("a worker that differs from the installation leaves send requests to others until it agrees", async () => {
  const dripline = await startDripline({ env: { AMQP_URL: broker.url } });
  const channel = await openChannel();
  const consumers = async () => (await channel.checkQueue(SEND_QUEUE)).consumerCount;
  await addWorker(dripline);
  await expect.poll(consumers).toBe(1);
  await dripline.db.installation.updateMany({ data: { publicUrl: "https://other.example.com" } });
  await expect.poll(consumers).toBe(0);
  expect(dripline.takeErrors()).toMatchObject([{ msg: expect.stringContaining("PUBLIC_URL") }]);
  await dripline.db.installation.updateMany({ data: { publicUrl: dripline.app.config.publicUrl } });
  await expect.poll(consumers).toBe(1);
});
