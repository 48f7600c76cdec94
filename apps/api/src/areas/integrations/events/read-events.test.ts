import { createTestDatabase } from "@dripline/db/testing";
import { Client } from "pg";
import { expect, onTestFinished, test } from "vitest";
import { openApp } from "../../../app/open-app.ts";
import { addEvents, publish, readAll, untilReadable } from "../../../testing/event-client.ts";
import { startDripline } from "../../../testing/start-dripline.ts";
import { MAX_SCANNED_EVENTS } from "./read-events.ts";

async function openTransaction(url) {
  const client = new Client(url).on("error", () => undefined);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query("BEGIN; SELECT pg_current_xact_id()");
  return client;
}

test("an event that commits late is not skipped, whichever id it has", async () => {
  const dripline = await startDripline();
  await publish(dripline, dripline, "before");
  const slow = await openTransaction(dripline.databaseUrl);
  const insert = (topic) =>
    slow.query(
      `INSERT INTO "Event" ("workspaceId", "topic", "data", "occurredAt") VALUES ($1, $2, '{}', now())`,
      [dripline.workspaceId, topic],
    );
  await insert("custom.slow.first");
  await dripline.mutate("eventPublish", { input: { name: "quick" } });
  await insert("custom.slow.last");

  const early = await readAll(dripline);
  expect(early.topics).toEqual(["custom.before"]);
  await slow.query("COMMIT");
  await untilReadable(dripline.db);
  const late = await readAll(dripline, { after: early.cursor, first: 1 });
  expect(late.topics).toEqual(["custom.slow.first", "custom.slow.last", "custom.quick"]);
});

test("a reader gets each event once while many writers race", async () => {
  const dripline = await startDripline();
  let isWriting = true;
  const writers = Array.from({ length: 8 }, async () => {
    for (let round = 0; round < 25; round++)
      await dripline.mutate("eventPublish", { input: { name: "race" } });
  });
  const written = Promise.all(writers)
    .then(() => untilReadable(dripline.db))
    .finally(() => (isWriting = false));

  const ids = [];
  let after;
  await expect
    .poll(
      async () => {
        const wasWriting = isWriting;
        const { events, cursor } = await readAll(dripline, { after });
        ids.push(...events.map(({ id }) => id));
        after = cursor;
        return !wasWriting && ids.length;
      },
      { interval: 1 },
    )
    .toBe(200);
  await written;
  expect(new Set(ids).size).toBe(200);
});

test("neither a long read nor a transaction in another database holds events back", async () => {
  const dripline = await startDripline();
  const other = await createTestDatabase({ migrated: false });
  onTestFinished(other.drop);
  await openTransaction(other.url);
  const backup = await openTransaction(dripline.databaseUrl);
  await backup.query('ROLLBACK; BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT FROM "Event"');

  await publish(dripline, dripline, "through");
  expect((await readAll(dripline)).topics).toEqual(["custom.through"]);
});

test("cursors go on working in a cluster whose transaction ids start lower", async () => {
  const dripline = await startDripline();
  const { db, app, databaseUrl } = dripline;
  const group = await dripline.mutate("consumerGroupCreate", { input: { name: "Shop" } });
  // The old cluster was a billion transactions ahead of this one, and had no offset of its own.
  await db.installation.updateMany({ data: { transactionOffset: 1e9 } });
  await publish(dripline, dripline, "read");
  const { cursor } = await readAll(dripline);
  await dripline.mutate("consumerGroupPull", group, "receipt");
  await publish(dripline, dripline, "unread");
  await db.installation.updateMany({ data: { transactionOffset: 0 } });

  const restarted = await openApp({ config: app.config, databaseUrl, log: app.log });
  await restarted.close();
  await dripline.createList();
  await publish(dripline, dripline, "new");
  const expected = ["custom.unread", "list.created", "custom.new"];
  expect((await readAll(dripline, { after: cursor })).topics).toEqual(expected);
  const pulled = await dripline.mutate("consumerGroupPull", group, "event { topic }");
  expect(pulled.map(({ event }) => event.topic)).toEqual(expected);
});

test("a rare topic is found behind any number of others, and a bad cursor is refused", async () => {
  const dripline = await startDripline();
  const group = await dripline.mutate("consumerGroupCreate", {
    input: { name: "Rare", topics: ["*.rare"] },
  });
  await addEvents(
    dripline.db,
    dripline.workspaceId,
    "custom.common",
    2 * MAX_SCANNED_EVENTS,
    dripline.clock.now(),
  );
  await publish(dripline, dripline, "rare", "common");
  expect((await readAll(dripline, { topics: ["*.rare"] })).topics).toEqual(["custom.rare"]);
  expect(await dripline.mutate("consumerGroupPull", group, "attempt")).toHaveLength(1);

  await expect(readAll(dripline, { after: "nonsense" })).rejects.toThrow(/cursor of an event/);
  const ahead = Buffer.from("99999999999.1").toString("base64url");
  await expect(readAll(dripline, { after: ahead })).rejects.toThrow(/ahead of the database/);
});

test("an event has the address as it is now, and none once that is erased", async () => {
  const dripline = await startDripline();
  const id = await dripline.addSubscriber(await dripline.createList(), "old@example.com");
  await dripline.mutate("subscriberUpdate", { id, input: { email: "new@example.com" } });
  await dripline.mutate("suppressionAdd", { input: { email: "stranger@example.com" } });
  await dripline.mutate("emailSend", {
    input: { from: "shop@example.com", to: ["buyer@example.com"], subject: "Hi", body: "Hi" },
  });
  await dripline.drain();
  await untilReadable(dripline.db);
  const topics = ["subscriber.created", "subscriber.erased", "suppression.*", "message.sent"];
  const emails = async () => (await readAll(dripline, { topics })).events.map(({ email }) => email);
  expect(await emails()).toEqual(["new@example.com", "stranger@example.com", "buyer@example.com"]);

  await dripline.mutate("subscriberErase", { id });
  await untilReadable(dripline.db);
  expect(await emails()).toEqual(["stranger@example.com", "buyer@example.com", null]);
});

test("edits, imports and pauses are events too", async () => {
  const dripline = await startDripline();
  const { mutate } = dripline;
  const list = await dripline.createList();
  await untilReadable(dripline.db);
  const { cursor } = await readAll(dripline);

  const sequence = await mutate("sequenceCreate", { listId: list.id, input: { name: "Course" } });
  const id = await dripline.addFollowUp(sequence.id, { subject: "One" });
  await mutate("followUpUpdate", { id, input: { subject: "Two" } });
  await mutate("followUpUpdate", { id, input: { subject: "Two" } });
  await mutate("sequencePause", sequence);
  await mutate("sequenceDelete", sequence);
  await mutate("broadcastDelete", await mutate("broadcastCreate", { input: {} }));
  await mutate("tagUpdate", {
    ...(await mutate("tagCreate", { input: { name: "A" } })),
    input: { name: "B" },
  });
  await mutate("sendingPause", {}, "__typename");
  await mutate(
    "importStart",
    await mutate("importCreate", { listId: list.id, text: "a@example.com" }),
  );
  await dripline.drain();
  await untilReadable(dripline.db);

  const topics = ["sequence.*", "follow_up.*", "broadcast.*", "tag.*", "sending.*", "import.*"];
  expect((await readAll(dripline, { after: cursor, topics })).events).toMatchObject([
    {
      topic: "sequence.created",
      listId: list.id,
      data: { sequenceId: sequence.id, sequence: "Course" },
    },
    { topic: "follow_up.created", data: { followUpId: id } },
    { topic: "follow_up.updated", data: { changed: ["subject"] } },
    { topic: "sequence.updated", data: { changed: ["paused"] } },
    { topic: "sequence.deleted" },
    { topic: "broadcast.created" },
    { topic: "broadcast.deleted" },
    { topic: "tag.created" },
    { topic: "tag.updated", data: { name: "B" } },
    { topic: "sending.paused" },
    { topic: "import.started" },
    { topic: "import.completed", data: { total: 1, created: 1 } },
  ]);
});
