import { expect, test } from "vitest";
import { startSending } from "../../../../testing/start-sending.ts";
import { MAX_SORTED } from "./log-sources.ts";
import { NEWEST_SEARCHED } from "./read-log.ts";

const LOG = `query ($search: String, $sourceId: ID, $after: String, $upTo: Int) {
  messages(first: 2, search: $search, sourceId: $sourceId, after: $after) {
    totalCount(upTo: $upTo) pageInfo { endCursor } nodes { to } } }`;

test("older mail is still found behind a large broadcast, and so is the broadcast", async () => {
  const { app, db, workspaceId, query, drain, mutate, addWorkspace } = await startSending(3, {
    followUps: ["Lesson for {{ email }}"],
  });
  await mutate("emailSend", {
    input: {
      from: "shop@example.com",
      to: ["buyer@shop.example"],
      subject: "Счёт 4711",
      body: "Thanks",
    },
  });
  await drain();

  const now = app.clock.now();
  const copies = Math.max(NEWEST_SEARCHED, MAX_SORTED) + 1;
  const { id } = await db.broadcast.create({
    data: {
      workspaceId,
      name: "News",
      subject: "Big news",
      body: "",
      format: "TEXT",
      inArchive: false,
      status: "SENT",
      createdAt: now,
      updatedAt: now,
      startedAt: now,
      finishedAt: now,
    },
  });
  await db.$executeRaw`
    INSERT INTO "Message" ("workspaceId", "source", "sourceId", "queueId", "recipientKey", "toEmail", "subject",
      "stream", "priority", "status", "dueAt", "createdAt")
    SELECT ${workspaceId}, 'BROADCAST', ${id}, ${id}, n, n || '@crowd.example', 'Big news', 'BROADCAST', 'LOW',
      'SKIPPED', ${now}, ${now}
    FROM generate_series(1, ${copies}::int) n`;

  const log = async (variables) => (await query(LOG, variables)).messages;
  const searches = ["READER1", "lesson for", "email }}", "счёт", "buyer@", "big NEWS", "absent"];
  const pages = await Promise.all(searches.map((search) => log({ search })));
  expect(pages.map(({ totalCount }) => totalCount)).toEqual([1, 3, 0, 1, 1, copies, 0]);
  expect(pages.map(({ nodes }) => nodes.length)).toEqual([1, 2, 0, 1, 1, 2, 0]);

  const rest = await log({ search: "lesson", after: pages[1].pageInfo.endCursor });
  expect(new Set([...pages[1].nodes, ...rest.nodes].map(({ to }) => to)).size).toBe(3);
  expect(await log({ sourceId: id })).toMatchObject({ totalCount: copies, nodes: [{}, {}] });
  expect((await log({ search: "crowd", upTo: 101 })).totalCount).toBe(101);
  await expect(log({ upTo: -1 })).rejects.toThrow("must not be negative");

  const tenant = await addWorkspace("Tenant");
  for (const variables of [{ sourceId: id }, { search: "счёт" }, { search: "lesson" }])
    expect((await tenant.query(LOG, variables)).messages).toMatchObject({
      totalCount: 0,
      nodes: [],
    });
});
