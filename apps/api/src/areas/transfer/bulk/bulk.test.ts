import { expect, test } from "vitest";
import { addCrowd } from "../../../testing/add-crowd.ts";
import { startDripline } from "../../../testing/start-dripline.ts";

const PROGRESS = "id total processed changed finishedAt";

test("tagging everyone who matches carries on in the background, and leaves later arrivals alone", async () => {
  const { app, createList, addSubscriber, mutate, drain, query } = await startDripline();
  const list = await createList();
  await addCrowd(app, list, 1200);
  await addSubscriber(list, "someone@example.com");

  const started = await mutate(
    "subscriberBulkTag",
    { selection: { search: "reader" }, tag: "Readers" },
    PROGRESS,
  );
  expect(started).toMatchObject({ total: 1200, processed: 1000, finishedAt: null });
  await addSubscriber(list, "reader-late@example.com");
  await drain();
  expect(
    await query(
      `query ($id: ID!) { bulkAction(id: $id) { ${PROGRESS} } tags { nodes { subscriberCount } } }`,
      started,
    ),
  ).toMatchObject({
    bulkAction: { changed: 1200, finishedAt: expect.any(String) },
    tags: { nodes: [{ subscriberCount: 1200 }] },
  });
});

test("an empty selection is nobody, not everybody", async () => {
  const { createList, addSubscriber, mutate, attempt } = await startDripline();
  await addSubscriber(await createList(), "jo@example.com");
  expect(
    await mutate("subscriberBulkDelete", { selection: { subscriberIds: [] } }, "changed"),
  ).toEqual({ changed: 0 });
  expect(await mutate("subscriberBulkDelete", { selection: { tagId: "" } }, "changed")).toEqual({
    changed: 0,
  });
  expect(
    (await attempt("subscriberBulkDelete", { selection: { segmentId: "" } })).userErrors,
  ).toMatchObject([{ code: "NOT_FOUND" }]);
});

test("adding to a list passes over those who left it or never confirmed, and mails nobody unless asked", async () => {
  const { createList, addSubscriber, mutate, drain, postmark, subjectsTo } = await startDripline();
  const [from, quiet, loud] = [
    await createList(),
    await createList({}, ["Quiet"]),
    await createList({}, ["Loud"]),
  ];
  await addSubscriber(from, "willing@example.com");
  const left = await addSubscriber(from, "left@example.com");
  await mutate("subscriberBulkUnsubscribe", { selection: { subscriberIds: [left] } });
  await mutate("subscribe", { input: { listKey: from.publicKey, email: "pending@example.com" } });

  const selection = { listId: from.id };
  expect(
    await mutate("subscriberBulkAddToList", { selection, listId: quiet.id }, "total changed"),
  ).toEqual({ total: 3, changed: 1 });
  await mutate("subscriberBulkAddToList", { selection, listId: loud.id, startSequences: true });
  await drain();
  expect([subjectsTo("willing@example.com"), postmark.accepted.length]).toEqual([["Loud"], 2]);
});

test("undoing a deletion restores lists, tags and the place in the sequence; nothing is sent meanwhile", async () => {
  const { createList, addSubscriber, mutate, drain, runFor, query, subjectsTo } =
    await startDripline();
  const list = await createList({}, ["Welcome", "Lesson 1", "Lesson 2"]);
  const id = await addSubscriber(list, "jo@example.com", { tags: ["vip"] });
  await mutate("subscriberDelete", { id: await addSubscriber(list, "earlier@example.com") });
  await drain();
  const counts = async () => {
    const { lists, tags } = await query(
      "{ lists { nodes { subscriberCounts { active } } } tags { nodes { subscriberCount } } }",
    );
    return [lists.nodes[0].subscriberCounts.active, tags.nodes[0].subscriberCount];
  };

  const deletion = await mutate("subscriberBulkDelete", { selection: {} });
  await runFor({ days: 29 });
  expect([await counts(), subjectsTo("jo@example.com")]).toEqual([[0, 0], ["Welcome"]]);

  await mutate("bulkActionUndo", deletion);
  await drain();
  expect([await counts(), subjectsTo("jo@example.com")]).toEqual([
    [1, 1],
    ["Welcome", "Lesson 1"],
  ]);
  const { subscriber } = await query(
    "query ($id: ID!) { subscriber(id: $id) { timeline(first: 3) { nodes { summary message { subject } } } } }",
    { id },
  );
  expect(subscriber.timeline.nodes).toEqual([
    { summary: "Email sent", message: { subject: "Lesson 1" } },
    { summary: "Restored", message: null },
    { summary: "Deleted", message: null },
  ]);
});

test("a deletion can be undone for 30 days and no longer", async () => {
  const { createList, addSubscriber, mutate, attempt, wait } = await startDripline();
  const id = await addSubscriber(await createList(), "jo@example.com");
  await mutate("subscriberDelete", { id });
  expect(await mutate("subscriberRestore", { id }, "memberships { status }")).toEqual({
    memberships: [{ status: "ACTIVE" }],
  });
  await mutate("subscriberDelete", { id });
  await wait({ days: 30, minutes: 1 });
  expect((await attempt("subscriberRestore", { id })).userErrors).toMatchObject([
    { message: expect.stringContaining("30 days") },
  ]);
});

test("an action that fails holds up no other, and its fault is reported", async () => {
  const { app, db, createList, mutate, drain, takeErrors } = await startDripline();
  await addCrowd(app, await createList(), 1200);
  const damaged = await mutate("subscriberBulkTag", { selection: {}, tag: "Damaged" });
  const { id } = await mutate("subscriberBulkTag", { selection: {}, tag: "Sound" });
  await db.bulkAction.update({ where: damaged, data: { selection: { filter: {} }, processed: 0 } });

  await drain();
  expect(await db.bulkAction.findUnique({ where: { id } })).toMatchObject({ changed: 1200 });
  expect(takeErrors()).toContainEqual(expect.objectContaining({ job: "bulk.run" }));
});

test("no bulk action does anything when its selection is not the size that was expected", async () => {
  const { app, db, createList, mutate, attempt } = await startDripline();
  const list = await createList();
  await addCrowd(app, list, 3);
  const tag = await mutate("tagCreate", { input: { name: "Old" } });
  const args = {
    selection: {},
    tag: "New",
    tagId: tag.id,
    listId: list.id,
    sequenceId: list.sequenceId,
  };

  for (const action of [
    "Tag",
    "Untag",
    "AddToList",
    "StartSequence",
    "Unsubscribe",
    "Delete",
    "Restore",
  ]) {
    const { userErrors } = await attempt(`subscriberBulk${action}`, { ...args, expectedCount: 2 });
    const message = expect.stringContaining(`now ${action === "Restore" ? 0 : 3}, not 2`);
    expect(userErrors).toMatchObject([{ field: "expectedCount", message }]);
  }
  expect((await attempt("subscriberBulkTag", { ...args, expectedCount: 0 })).bulkAction).toBeNull();
  expect([await db.bulkAction.count(), await db.tag.count()]).toEqual([0, 1]);
  expect(await mutate("subscriberBulkTag", { ...args, expectedCount: 3 }, "changed")).toEqual({
    changed: 3,
  });
});
