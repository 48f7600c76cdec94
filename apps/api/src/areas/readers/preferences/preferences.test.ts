import { expect, test } from "vitest";
import { rowsOf } from "../../../testing/schema-walk.ts";
import { linkIn, postForm, startDripline } from "../../../testing/start-dripline.ts";

const EMAIL = "zelda@example.com";

async function reader(env = {}) {
  const dripline = await startDripline({ env });
  const { createList } = dripline;
  const lists = {
    own: await createList({ name: "Course" }, [
      { subject: "Hi {{ name }}", body: "{{ preferences_url }}", format: "TEXT" },
      "Lesson",
    ]),
    open: await createList({ name: "News", isPublic: true }, ["News welcome"]),
    hidden: await createList({ name: "Secret" }),
  };
  const id = await dripline.addSubscriber(lists.own, EMAIL, { name: "Zelda <Q>", tags: ["vip"] });
  await dripline.drain();
  const { subscriber } = await dripline.query(
    "query ($id: ID!) { subscriber(id: $id) { preferencesUrl } }",
    { id },
  );
  const link = dripline.postmark.accepted[0]
    ? linkIn(dripline.postmark.accepted[0], "preferences")
    : subscriber.preferencesUrl;
  const statuses = async () =>
    Object.fromEntries(
      (await dripline.db.membership.findMany({ include: { list: true } })).map((each) => [
        each.list.name,
        each.status,
      ]),
    );
  return { ...dripline, lists, id, link, statuses };
}

test("a reader changes their details and chooses among public lists, by a button only", async () => {
  const { link, lists, statuses, db, drain, subjectsTo } = await reader();
  const page = await (await fetch(`${link}?action=erase`)).text();
  expect(page).toMatch(/Zelda &lt;Q&gt;.*Course.*News/s);
  expect(page).not.toContain("Secret");
  expect((await postForm(link, { action: "save", name: "Z", timeZone: "Nowhere" })).status).toBe(
    400,
  );

  await postForm(link, [
    ["action", "save"],
    ["name", "Zel"],
    ["timeZone", "Asia/Tokyo"],
    ["wasTicked[]", lists.own.id],
    ["ticked[]", lists.open.id],
    ["ticked[]", lists.hidden.id],
  ]);
  await drain();
  expect(await statuses()).toEqual({ Course: "UNSUBSCRIBED", News: "ACTIVE" });
  expect(await db.subscriber.findFirst()).toMatchObject({ name: "Zel", timeZone: "Asia/Tokyo" });
  expect(subjectsTo(EMAIL).at(-1)).toBe("News welcome");
});

test("saving a page that was left open does not undo a later unsubscribe", async () => {
  const { link, lists, id, mutate, statuses } = await reader();
  await mutate("listUpdate", { id: lists.own.id, input: { isPublic: true } });
  await mutate("subscriberUnsubscribe", { id, listId: lists.own.id });
  await postForm(link, { action: "save", "ticked[]": lists.own.id, "wasTicked[]": lists.own.id });
  expect(await statuses()).toEqual({ Course: "UNSUBSCRIBED" });
});

test("leaving everything covers lists that they were never on, until they confirm one", async () => {
  const { link, lists, attempt, createList, drain, mailTo, statuses } = await reader();
  await postForm(link, { action: "leave" });
  expect(
    (await attempt("subscriberAdd", { listId: lists.hidden.id, input: { email: EMAIL } }))
      .userErrors,
  ).toMatchObject([{ code: "NOT_ALLOWED" }]);

  await postForm((await createList({ name: "Later", doubleOptIn: false })).formUrl, {
    email: EMAIL,
  });
  await drain();
  expect(await statuses()).toEqual({ Course: "UNSUBSCRIBED", Later: "PENDING" });
  await postForm(linkIn(mailTo(EMAIL).at(-1), "confirm"));
  expect(await statuses()).toEqual({ Course: "UNSUBSCRIBED", Later: "ACTIVE" });
});

test("a reader downloads all that is held about them", async () => {
  const { link } = await reader();
  const response = await postForm(link, { action: "download" });
  expect(response.headers.get("content-disposition")).toContain("attachment");
  expect(await response.json()).toMatchObject({
    email: EMAIL,
    leftEverything: false,
    tags: ["vip"],
    sequences: [
      {
        status: "ACTIVE",
        received: ["Hi {{ name }}"],
        passedOver: 0,
        nextDueAt: expect.any(String),
      },
    ],
    lists: [{ name: "Course", consent: [{ action: "SUBSCRIBED", ip: "127.0.0.1" }] }],
    emails: [{ subject: "Hi Zelda <Q>", status: "SENT" }],
  });
});

test("erasure leaves no trace in any table, keeps the figures, and keeps the address from being added again", async () => {
  const { link, lists, id, db, workspaceId, mutate, attempt, query, wait } = await reader({
    POSTMARK_SERVER_TOKEN: "",
  });
  await postForm(lists.open.formUrl, { email: EMAIL, name: "Zelda" });
  await mutate("subscriberUpdate", { id, input: { email: "zelda.new@example.com" } });
  await mutate("suppressionAdd", {
    input: { email: "zelda.new@example.com", note: "Zelda asked" },
  });
  expect(await (await postForm(link, { action: "ask-to-erase" })).text()).toContain(
    "Erase your data?",
  );
  expect((await rowsOf(db, workspaceId)).join()).toMatch(/zelda/i);

  for (let presses = 0; presses < 2; presses++) {
    expect(await (await postForm(link, { action: "erase" })).text()).toContain(
      "We hold no data about you",
    );
  }
  await wait({ days: 3 });
  expect((await rowsOf(db, workspaceId)).join("\n")).not.toMatch(/zelda|127\.0\.0\.1/i);
  expect(await query("{ workspace { messageCounts { sent skipped } } }")).toEqual({
    workspace: { messageCounts: { sent: 1, skipped: 1 } },
  });

  const again = await attempt("subscriberAdd", {
    listId: lists.hidden.id,
    input: { email: "Zelda.New@example.com" },
  });
  expect([again.userErrors[0].code, await db.subscriber.count()]).toEqual(["NOT_ALLOWED", 0]);
  await postForm(lists.open.formUrl, { email: "zelda.new@example.com" });
  expect(await db.suppression.findMany()).toMatchObject([
    { email: "zelda.new@example.com", reason: "MANUAL" },
  ]);
});

test("erasure reaches the suppressions of their earlier addresses, which still hold", async () => {
  const { link, lists, id, db, workspaceId, mutate, attempt, addSubscriber } = await reader();
  const merged = "zelda@exmaple.com";
  const otherSubscriberId = await addSubscriber(lists.hidden, merged);
  await mutate("subscriberUpdate", { id, input: { email: "zelda.new@example.com" } });
  await mutate("subscriberMerge", { subscriberId: id, otherSubscriberId });
  for (const email of [EMAIL, merged]) await mutate("suppressionAdd", { input: { email } });

  await postForm(link, { action: "erase" });
  expect((await rowsOf(db, workspaceId)).join("\n")).not.toMatch(/zelda/i);
  for (const email of [EMAIL, merged]) {
    const again = await attempt("subscriberAdd", { listId: lists.hidden.id, input: { email } });
    expect(again.userErrors).toMatchObject([{ code: "NOT_ALLOWED" }]);
    await postForm(lists.open.formUrl, { email });
    expect(await db.suppression.findMany({ where: { email } })).toMatchObject([
      { reason: "MANUAL" },
    ]);
  }
});

test("erasure keeps the suppression of an earlier address that someone else has now", async () => {
  const { link, lists, id, db, mutate, addSubscriber } = await reader();
  await mutate("subscriberUpdate", { id, input: { email: "zelda.new@example.com" } });
  const otherId = await addSubscriber(lists.hidden, "other@example.com");
  await mutate("subscriberUpdate", { id: otherId, input: { email: EMAIL } });
  await mutate("suppressionAdd", { input: { email: EMAIL } });

  await postForm(link, { action: "erase" });
  expect(await db.suppression.findMany()).toMatchObject([{ email: EMAIL, liftedAt: null }]);
});
