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
  /** Presses a button of the preference page, and gives the link that is mailed for it. */
  async function freshLink(fields, page = link) {
    await postForm(page, fields);
    await dripline.drain();
    const mailbox = await dripline.db.mailboxEmail.findFirst({ orderBy: { id: "desc" } });
    return linkIn(dripline.postmark.accepted.at(-1) ?? { TextBody: mailbox.text }, "verify");
  }
  const pageNow = async () =>
    (await dripline.query("query ($id: ID!) { subscriber(id: $id) { preferencesUrl } }", { id }))
      .subscriber.preferencesUrl;
  const erase = async () => postForm(await freshLink({ action: "ask-to-erase" }, await pageNow()));
  return { ...dripline, lists, id, link, statuses, freshLink, erase };
}

test("a reader changes their details and chooses among public lists, by a button only", async () => {
  const { link, lists, statuses, db, drain, subjectsTo, freshLink } = await reader();
  const page = await (await fetch(`${link}?action=erase`)).text();
  expect(page).toMatch(/Zelda &lt;Q&gt;.*Course.*News/s);
  expect(page).not.toContain("Secret");
  expect((await postForm(link, { action: "save", name: "Z", timeZone: "Nowhere" })).status).toBe(
    400,
  );

  const join = await freshLink([
    ["action", "save"],
    ["name", "Zel"],
    ["timeZone", "Asia/Tokyo"],
    ["wasTicked[]", lists.own.id],
    ["ticked[]", lists.open.id],
    ["ticked[]", lists.hidden.id],
  ]);
  expect(await (await fetch(join)).text()).toContain("start getting News.");
  expect(await statuses()).toEqual({ Course: "UNSUBSCRIBED" });
  await postForm(join);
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
  const { freshLink } = await reader();
  const response = await postForm(await freshLink({ action: "download" }));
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
    emails: [
      { subject: "Hi Zelda <Q>", status: "SENT" },
      { subject: "Your link to download your data" },
    ],
  });
});

test("whoever is forwarded an email cannot download, erase or rejoin with it", async () => {
  const { link, lists, statuses, drain, subjectsTo } = await reader();
  await postForm(link, { action: "leave" });
  for (const fields of [
    { action: "download" },
    { action: "erase" },
    { action: "save", "ticked[]": lists.open.id },
  ]) {
    const page = await (await postForm(link, fields)).text();
    expect(page).toContain(`We have emailed a link to ${EMAIL}`);
    expect(page).not.toMatch(/vip|verify/);
  }
  expect(await statuses()).toEqual({ Course: "UNSUBSCRIBED" });

  const fourth = await postForm(link, { action: "download" });
  expect([fourth.status, await fourth.text()]).toEqual([
    429,
    expect.stringContaining("try again in an hour"),
  ]);
  await drain();
  expect(subjectsTo(EMAIL)).toHaveLength(4);
});

test("a fresh link survives a scanner, works once, lasts an hour, and lapses with its address", async () => {
  const { id, freshLink, moveClock, mutate } = await reader();
  const once = await freshLink({ action: "download" });
  expect((await fetch(once)).headers.get("content-type")).toContain("html");
  const presses = await Promise.all([postForm(once), postForm(once)]);
  expect(presses.map(({ status }) => status).sort()).toEqual([200, 410]);

  const late = await freshLink({ action: "download" });
  moveClock({ hours: 1 });
  expect((await postForm(late)).status).toBe(410);

  const misaddressed = await freshLink({ action: "erase" });
  await mutate("subscriberUpdate", { id, input: { email: "right@example.com" } });
  expect((await postForm(misaddressed)).status).toBe(410);
});

test("a link to join does not undo a later opt-out", async () => {
  const { link, lists, freshLink } = await reader();
  // The second time, they have no list left to leave.
  for (let round = 0; round < 2; round++) {
    const join = await freshLink({ action: "save", "ticked[]": lists.open.id });
    await postForm(link, { action: "leave" });
    expect((await postForm(join)).status).toBe(410);
  }
});

test("a reader who cannot be mailed is told whom to ask, and the owner can give them their data", async () => {
  const { id, link, mutate, query } = await reader();
  await mutate("suppressionAdd", { input: { email: EMAIL } });
  expect(await (await postForm(link, { action: "download" })).text()).toContain(
    "Write to lessons@example.com",
  );
  const { subscriber } = await query("query ($id: ID!) { subscriber(id: $id) { personalData } }", {
    id,
  });
  expect(subscriber.personalData).toMatchObject({
    email: EMAIL,
    suppression: { reason: "MANUAL" },
  });
});

test("erasure leaves no trace in any table, keeps the figures, and keeps the address from being added again", async () => {
  const { lists, id, db, workspaceId, mutate, attempt, query, wait, freshLink } = await reader({
    POSTMARK_SERVER_TOKEN: "",
  });
  await postForm(lists.open.formUrl, { email: EMAIL, name: "Zelda" });
  const { preferencesUrl } = await mutate(
    "subscriberUpdate",
    { id, input: { email: "zelda.new@example.com" } },
    "preferencesUrl",
  );
  const link = await freshLink({ action: "ask-to-erase" }, preferencesUrl);
  await mutate("suppressionAdd", {
    input: { email: "zelda.new@example.com", note: "Zelda asked" },
  });
  expect(await (await fetch(link)).text()).toContain("Erase your data?");
  expect((await rowsOf(db, workspaceId)).join()).toMatch(/zelda/i);

  for (const response of [await postForm(link), await fetch(preferencesUrl)])
    expect(await response.text()).toContain("We hold no data about you");
  await wait({ days: 3 });
  expect((await rowsOf(db, workspaceId)).join("\n")).not.toMatch(/zelda|127\.0\.0\.1/i);
  expect(await query("{ workspace { messageCounts { sent skipped } } }")).toEqual({
    workspace: { messageCounts: { sent: 3, skipped: 0 } },
  });

  const again = await attempt("subscriberAdd", {
    listId: lists.hidden.id,
    input: { email: "Zelda.New@example.com" },
  });
  expect([again.userErrors[0].code, await db.subscriber.count()]).toEqual(["NOT_ALLOWED", 0]);
  await postForm(lists.open.formUrl, { email: "zelda.new@example.com" });
  expect((await rowsOf(db, workspaceId)).join()).not.toMatch(/zelda/i);
});

test("erasure reaches the suppressions of their earlier addresses, which still hold", async () => {
  const { lists, id, db, workspaceId, mutate, attempt, addSubscriber, erase, drain, mailTo } =
    await reader();
  const merged = "zelda@exmaple.com";
  const otherSubscriberId = await addSubscriber(lists.hidden, merged);
  await mutate("subscriberUpdate", { id, input: { email: "zelda.new@example.com" } });
  await mutate("subscriberMerge", { subscriberId: id, otherSubscriberId });
  for (const email of [EMAIL, merged]) await mutate("suppressionAdd", { input: { email } });

  await erase();
  expect((await rowsOf(db, workspaceId)).join("\n")).not.toMatch(/zelda/i);
  for (const email of [EMAIL, merged]) {
    const again = await attempt("subscriberAdd", { listId: lists.hidden.id, input: { email } });
    expect(again.userErrors).toMatchObject([{ code: "NOT_ALLOWED" }]);
    const before = mailTo(email).length;
    await postForm(lists.open.formUrl, { email });
    await mutate("emailSend", {
      input: { from: "shop@example.com", to: [email], subject: "Hi", body: "Hi" },
    });
    await drain();
    expect(mailTo(email)).toHaveLength(before);
  }
});

test("erasure keeps the suppression of an earlier address that someone else has now", async () => {
  const { lists, id, db, mutate, addSubscriber, erase } = await reader();
  await mutate("subscriberUpdate", { id, input: { email: "zelda.new@example.com" } });
  const otherId = await addSubscriber(lists.hidden, "other@example.com");
  await mutate("subscriberUpdate", { id: otherId, input: { email: EMAIL } });
  await mutate("suppressionAdd", { input: { email: EMAIL } });

  await erase();
  expect(await db.suppression.findMany()).toMatchObject([{ email: EMAIL, liftedAt: null }]);
});
