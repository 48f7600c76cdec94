import { expect, test } from "vitest";
import { addEvents, consumerState, publish } from "../../../testing/event-client.ts";
import { startDripline } from "../../../testing/start-dripline.ts";
import { workspaceClient } from "../../../testing/workspace-client.ts";

async function addGroup(dripline, input = {}) {
  const { id } = await dripline.mutate("consumerGroupCreate", {
    input: { name: "Shop", topics: ["custom.#"], ...input },
  });
  return {
    id,
    state: () => consumerState(dripline, "consumerGroup", id),
    pull: (args) =>
      dripline.mutate("consumerGroupPull", { id, ...args }, "receipt attempt event { id topic }"),
    answer: (how, deliveries, args) =>
      dripline.mutate(`consumerGroup${how}`, {
        id,
        receipts: deliveries.map(({ receipt }) => receipt),
        ...args,
      }),
  };
}

test("one member of each group gets each event, however many pull at once", async () => {
  const dripline = await startDripline();
  const [group, other] = [await addGroup(dripline), await addGroup(dripline, { name: "Books" })];
  await addEvents(dripline.db, dripline.workspaceId, "custom.order", 199, dripline.clock.now());
  await publish(dripline, dripline, "order");

  const handled = [];
  async function member() {
    for (let pulled; (pulled = await group.pull({ limit: 7 })).length > 0;) {
      handled.push(...pulled.map(({ event }) => event.id));
      expect(await group.answer("Acknowledge", pulled)).toBe(pulled.length);
    }
  }
  await Promise.all(Array.from({ length: 6 }, member));
  expect([handled.length, new Set(handled).size]).toEqual([200, 200]);
  dripline.moveClock({ hours: 1 });
  expect(await group.pull()).toEqual([]);
  expect([(await group.state()).waitingCount, (await other.state()).waitingCount]).toEqual([
    0, 200,
  ]);
});

test("a pull waits for an event, and gives nothing when its time is up", async () => {
  const dripline = await startDripline();
  const group = await addGroup(dripline);
  const waiting = group.pull({ waitSeconds: 50 });
  expect(await group.pull({ waitSeconds: 1 })).toEqual([]);
  await publish(dripline, dripline, "order");
  expect(await waiting).toMatchObject([{ attempt: 1, event: { topic: "custom.order" } }]);
});

test("a key that is revoked while it waits takes nothing", async () => {
  const dripline = await startDripline();
  const group = await addGroup(dripline);
  const { apiKey, secret } = await dripline.mutate("apiKeyCreate", { input: { name: "Member" } });
  const waiting = workspaceClient(dripline.url, secret)
    .mutate("consumerGroupPull", { id: group.id, waitSeconds: 50 }, "receipt")
    .catch(String);
  await group.pull({ waitSeconds: 1 });
  await dripline.mutate("apiKeyRevoke", apiKey);
  await publish(dripline, dripline, "order");
  expect(await waiting).toContain("UNAUTHENTICATED");
  expect(await group.pull()).toMatchObject([{ attempt: 1 }]);
});

test("what is not acknowledged comes back, ends as a dead letter, and can be replayed", async () => {
  const dripline = await startDripline();
  const group = await addGroup(dripline, { ackSeconds: 10, maxAttempts: 2 });
  await publish(dripline, dripline, "order");
  const first = await group.pull();
  dripline.moveClock({ seconds: 9 });
  expect(await group.pull()).toEqual([]);
  dripline.moveClock({ seconds: 1 });
  expect(await group.pull()).toMatchObject([{ attempt: 2 }]);
  expect(await group.answer("Reject", first)).toBe(0);

  dripline.moveClock({ seconds: 10 });
  expect(await group.pull()).toEqual([]);
  const late = { error: "It was not acknowledged within 10 seconds." };
  expect(await group.state()).toMatchObject({
    waitingCount: 0,
    deadCount: 1,
    deliveries: [{ attempts: [late, late] }],
  });
  expect(await dripline.mutate("consumerGroupReplay", { id: group.id })).toBe(1);
  expect(await group.pull()).toMatchObject([{ attempt: 1, event: first[0].event }]);
});

test("an event can be put off, or rejected with a reason", async () => {
  const dripline = await startDripline();
  const group = await addGroup(dripline);
  await publish(dripline, dripline, "later", "never");
  const [later, never] = await group.pull();
  await group.answer("Retry", [later], { afterSeconds: 600 });
  await group.answer("Reject", [never], { reason: "No such customer" });

  dripline.moveClock({ seconds: 599 });
  expect(await group.pull()).toEqual([]);
  dripline.moveClock({ seconds: 1 });
  expect(await group.pull()).toMatchObject([{ attempt: 2, event: { topic: "custom.later" } }]);
  expect((await group.state()).deliveries.filter(({ status }) => status === "DEAD")).toMatchObject([
    { event: { topic: "custom.never" }, attempts: [{ error: "No such customer" }] },
  ]);
});

test("bad settings are refused at their field", async () => {
  const dripline = await startDripline();
  const { id } = await addGroup(dripline);
  const fields = async (name, args, selection) =>
    (await dripline.attempt(name, args, selection)).userErrors.map(({ field }) => field);
  expect(await fields("consumerGroupCreate", { input: { name: "Shop" } })).toEqual(["name"]);
  expect(
    await fields("consumerGroupUpdate", { id, input: { topics: ["a", "b*"], ackSeconds: 0 } }),
  ).toEqual(["topics.1", "ackSeconds"]);
  expect(await fields("consumerGroupPull", { id, waitSeconds: 51 }, "receipt")).toEqual([
    "waitSeconds",
  ]);
  expect(await fields("webhookDelete", { id })).toEqual(["id"]);
});
