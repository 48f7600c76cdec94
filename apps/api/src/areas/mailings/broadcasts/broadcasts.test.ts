import { expect, test } from "vitest";
import { startBroadcasting } from "../../../testing/start-broadcasting.ts";
import { linkIn, postForm } from "../../../testing/start-dripline.ts";

test("someone on several lists gets one copy, from the first, and exclusions and non-subscribers get none", async () => {
  const { list, createList, addSubscriber, mutate, draft, read, drain, postmark, db } =
    await startBroadcasting();
  const [second, excluded] = [
    await createList({ fromEmail: "second@example.com" }),
    await createList(),
  ];
  const join = async (name, lists, details) => {
    for (const each of lists) await addSubscriber(each, `${name}@example.com`, details);
  };
  await join("both", [second, list]);
  await join("second", [second]);
  await join("by-list", [list, excluded]);
  await join("by-tag", [list], { tags: ["customer"] });
  await join("by-segment", [list], { name: "Skip me" });
  await join("suppressed", [list]);
  await mutate("suppressionAdd", { input: { email: "suppressed@example.com" } });
  await mutate("subscriberUnsubscribe", {
    id: await addSubscriber(list, "left@example.com"),
    listId: list.id,
  });
  const filter = {
    match: "ALL",
    conditions: [{ subject: "NAME", operator: "CONTAINS", value: "skip" }],
  };

  const id = await draft({
    listIds: [list.id, second.id],
    excludeListIds: [excluded.id],
    excludeTagIds: [(await db.tag.findFirstOrThrow()).id],
    excludeSegmentIds: [(await mutate("segmentCreate", { input: { name: "Skipped", filter } })).id],
  });
  expect(await read(id, "recipientCount")).toEqual({ recipientCount: 2 });
  await mutate("broadcastSchedule", { id });
  await drain();

  expect(
    postmark.accepted
      .map((mail) => `${mail.recipient} ${mail.From.match(/\w+@/)} ${mail.MessageStream}`)
      .sort(),
  ).toEqual(["both@example.com lessons@ broadcast", "second@example.com second@ broadcast"]);
  expect(await read(id)).toEqual({
    status: "SENT",
    counts: { total: 2, queued: 0, sent: 2, failed: 0, skipped: 0, unknown: 0 },
  });
});

test("a segment alone reaches its people on any list, and cannot be deleted before it has", async () => {
  const { list, createList, addSubscriber, mutate, attempt, schedule, drain, recipients } =
    await startBroadcasting(2);
  await addSubscriber(await createList(), "elsewhere@example.org");
  await mutate("subscriberUnsubscribe", {
    id: await addSubscriber(list, "left@example.org"),
    listId: list.id,
  });
  const filter = {
    match: "ALL",
    conditions: [{ subject: "EMAIL", operator: "CONTAINS", value: ".org" }],
  };
  const segment = await mutate("segmentCreate", { input: { name: "Org", filter } });

  await schedule({ listIds: [], segmentId: segment.id });
  expect((await attempt("segmentDelete", segment)).userErrors).toMatchObject([
    { code: "NOT_ALLOWED" },
  ]);
  await drain();
  expect(recipients()).toEqual(["elsewhere@example.org"]);
});

test("a draft may be unfinished, but only a sendable one is scheduled, and it is edited until it starts", async () => {
  const { draft, attempt, mutate, runFor, postmark } = await startBroadcasting(1);
  const id = await draft({ body: "One\n{% if %}" });
  const refusal = async (name, args = {}) => (await attempt(name, { id, ...args })).userErrors[0];
  expect(await refusal("broadcastSchedule")).toMatchObject({
    field: "body",
    message: expect.stringMatching(/^Line 2/),
  });

  await mutate("broadcastUpdate", { id, input: { body: "Fine" } });
  expect(await refusal("broadcastSchedule", { sendAt: "2027-01-03T09:00:00Z" })).toMatchObject({
    field: "sendAt",
  });
  expect(await refusal("broadcastSchedule", { localSendAt: "2027-02-30T09:00" })).toMatchObject({
    field: "localSendAt",
  });
  await mutate("broadcastSchedule", { id, sendAt: "2027-01-05T09:00:00Z" });
  expect(await refusal("broadcastUpdate", { input: { listIds: [] } })).toMatchObject({
    field: "listIds",
  });
  await mutate("broadcastUpdate", { id, input: { subject: "Edited" } });
  await runFor({ days: 1 });

  expect(postmark.accepted).toMatchObject([
    { Subject: "Edited", receivedAt: new Date("2027-01-05T09:00:00Z") },
  ]);
  expect(await refusal("broadcastUpdate", { input: { subject: "Late" } })).toMatchObject({
    code: "NOT_ALLOWED",
  });
  expect(await refusal("broadcastSchedule")).toMatchObject({ code: "NOT_ALLOWED" });
});

test("at a local time each reader gets it by their own clock", async () => {
  const { list, addSubscriber, schedule, runFor, postmark, read } = await startBroadcasting(1);
  await addSubscriber(list, "east@example.com", { timeZone: "Asia/Tokyo" });
  await addSubscriber(list, "west@example.com", { timeZone: "America/Los_Angeles" });
  const id = await schedule({}, { localSendAt: "2027-01-06T09:00" });
  await runFor({ days: 3 });

  expect(
    postmark.accepted.map(
      (mail) => `${mail.recipient} ${mail.receivedAt.toISOString().slice(8, 16)}`,
    ),
  ).toEqual([
    "east@example.com 06T00:00",
    "reader0@example.com 06T09:00",
    "west@example.com 06T17:00",
  ]);
  expect(await read(id, "status")).toEqual({ status: "SENT" });
});

test("the web version and the archive show nobody's data and run no script", async () => {
  const { list, url, addSubscriber, schedule, mutate, drain, postmark } = await startBroadcasting();
  await addSubscriber(list, "zelda@example.com", { name: "Zelda" });
  const id = await schedule({
    subject: "A & <B> {{ name }}",
    body: "Hi {{ name }} {{ email }} <script>alert(1)</script>",
    format: "HTML",
  });
  await drain();
  await schedule({ subject: "Unlisted", inArchive: false });
  await drain();
  const link = linkIn(postmark.accepted[0], "web");
  const page = await fetch(link);
  expect(page.headers.get("content-security-policy")).toMatch(
    /; sandbox (?!.*allow-(scripts|same-origin))/,
  );
  expect(await page.text()).not.toMatch(/zelda/i);

  const archive = `${url}/archive/${list.publicKey}`;
  expect((await fetch(archive)).status).toBe(404);
  await mutate("listUpdate", { id: list.id, input: { hasArchive: true } });
  for (const address of [archive, `${archive}/feed.xml`]) {
    const text = await (await fetch(address)).text();
    expect(text).toContain("A &amp; &lt;B&gt;");
    expect(text).toContain(link);
    expect(text).not.toMatch(/zelda|Unlisted/i);
  }

  await mutate("broadcastDelete", { id });
  expect((await fetch(link)).status).toBe(410);
  expect(await (await postForm(linkIn(postmark.accepted[0], "unsubscribe"))).text()).toContain(
    "You are unsubscribed",
  );
});

test("a broadcast that cannot start holds up no other, and its fault is reported", async () => {
  const { mutate, schedule, queue, read, db } = await startBroadcasting(2);
  const conditions = [{ subject: "NAME", operator: "CONTAINS", value: "a" }];
  const input = { name: "Damaged", filter: { match: "ALL", conditions } };
  const damaged = await schedule({ segmentId: (await mutate("segmentCreate", { input })).id });
  const sound = await schedule();
  await db.segment.updateMany({ data: { filter: {} } });

  await expect(queue()).rejects.toThrow("conditions");
  expect(await read(damaged, "status")).toEqual({ status: "SCHEDULED" });
  expect(await db.message.count({ where: { sourceId: sound } })).toBe(2);
});
