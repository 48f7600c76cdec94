import { expect, test } from "vitest";
import { linkIn, postForm, startDripline } from "../../../testing/start-dripline.ts";
import { LIST_DETAILS } from "../../../testing/workspace-client.ts";

test("a new list is double opt-in, and an update touches only what it names", async () => {
  const { createList, mutate } = await startDripline();
  const { id } = await createList({
    phone: "555 0100",
    replyTo: "Help@Example.com",
    timeZone: "europe/berlin",
  });

  const list = await mutate(
    "listUpdate",
    { id, input: { phone: null, city: " Leeds " } },
    "doubleOptIn phone city replyTo timeZone",
  );
  expect(list).toEqual({
    doubleOptIn: true,
    phone: null,
    city: "Leeds",
    replyTo: "help@example.com",
    timeZone: "Europe/Berlin",
  });
});

test.each([
  ["name", "  ", /required/],
  ["name", null, /required/],
  ["name", "zero\0byte", /cannot be stored/],
  ["fromEmail", "lessons@example.com.", /dot/],
  ["fromName", "Verified ✅", /./],
  ["fromName", "Two\nBcc: lines", /line/],
  ["timeZone", "Mars/Olympus", /not a time zone/],
  ["timeZone", "+02:00", /not a time zone/],
  ["thankYouUrl", "javascript:alert(1)", /https/],
  ["confirmationBody", "No link here", /confirm_url/],
  ["confirmationBody", "[Yes](https://example.com/{{ confirm_url }})", /hidden or changed/],
  ["confirmationBody", "{% if name %}{{ confirm_url }}{% endif %}", /hidden or changed/],
  ["confirmationBody", "[{{ confirm_url }}](https://example.com)", /hidden or changed/],
  ["confirmationBody", "{{ confirm_url | upcase }}", /hidden or changed/],
  ["confirmationBody", "{% assign u = confirm_url %}[Yes](http://{{ u }})", /hidden or changed/],
  ["confirmationBody", "{{ confirm_url }}\n{% if %}", /^Line 2/],
])("a bad %s (%j) is refused at its field and changes nothing", async (field, value, message) => {
  const { createList, attempt, db } = await startDripline();
  const { id } = await createList();
  const before = await db.list.findMany();

  const { list, userErrors } = await attempt("listUpdate", {
    id,
    input: { city: "Elsewhere", [field]: value },
  });
  expect(list).toBeNull();
  expect(userErrors[0]).toEqual({
    code: "INVALID",
    field,
    message: expect.stringMatching(message),
  });
  expect(await db.list.findMany()).toEqual(before);
});

test("a new list says at once everything that it lacks", async () => {
  const { attempt } = await startDripline();
  const { userErrors } = await attempt("listCreate", {
    input: { ...LIST_DETAILS, company: undefined, city: "" },
  });
  expect(userErrors.map((error) => error.field)).toEqual(["company", "city"]);
});

test("deleting a list stops its mail, keeps its people, and leaves their links working", async () => {
  const { createList, addSubscriber, mutate, query, drain, wait, mailTo } = await startDripline();
  const list = await createList({}, ["Welcome", "Lesson"]);
  await addSubscriber(list, "early@example.com");
  await drain();
  await addSubscriber(list, "queued@example.com");

  await mutate("listDelete", { id: list.id });
  await wait({ days: 2 });

  expect(mailTo("early@example.com")).toHaveLength(1);
  expect(
    await query(
      "{ lists { totalCount } subscribers { totalCount } workspace { messageCounts { sent skipped } } }",
    ),
  ).toEqual({
    lists: { totalCount: 0 },
    subscribers: { totalCount: 2 },
    workspace: { messageCounts: { sent: 1, skipped: 1 } },
  });
  const page = await postForm(linkIn(mailTo("early@example.com")[0], "unsubscribe"));
  expect(await page.text()).toContain("You are unsubscribed");
});

test("a confirmation link that an editor gave a scheme is saved, and confirms", async () => {
  const { createList, mailTo, drain } = await startDripline();
  const list = await createList({
    doubleOptIn: true,
    confirmationBody: "[Yes](http://{{ confirm_url }}&utm_source=mail)",
  });
  await postForm(list.formUrl, { email: "ada@example.com" });
  await drain();
  const [, href] = /href="([^"]*confirm[^"]*)"/.exec(mailTo("ada@example.com")[0].HtmlBody);
  expect((await postForm(href)).status).toBe(200);
});
