import {
  bouncePayload,
  complaintPayload,
  rawMail,
  subscriptionChangePayload,
} from "@dripline/mailer/testing";
import { describe, expect, test } from "vitest";
import { linkIn, postForm } from "../../../testing/start-dripline.ts";
import { at, pageAt, press, startPeople } from "../../../testing/start-people.ts";

/** Someone who was mailed at old@. */
async function start(options = {}) {
  const people = await startPeople(options);
  const id = await people.add("old", people.list, { name: "Olga" });
  await people.broadcast();
  return { ...people, id, mail: people.lastTo("old") };
}

const CHANGES = {
  "an edit": ({ id, edit }) => edit(id, "new"),
  "a merge": async ({ id, add, merge }) => merge(await add("new"), id),
};
const OPT_OUTS = {
  "the provider's unsubscribe": ({ mail, report }) => report(subscriptionChangePayload(mail)),
  "a complaint": ({ mail, report }) => report(complaintPayload(mail)),
  "a complaint on the provider's list": async ({ postmark, wait }) => {
    postmark.suppress("broadcast", at("old"), "COMPLAINT");
    await wait({ minutes: 11 });
  },
  "one click": ({ mail }) => postForm(linkIn(mail, "unsubscribe")),
  "a reply": ({ mail, reply }) => reply(mail, "Unsubscribe"),
  "a file": ({ bring }) => bring(`email,status\n${at("old")},unsubscribed`),
};

describe.each(Object.keys(CHANGES))("after %s", (change) => {
  test.each(Object.keys(OPT_OUTS))(
    "%s for the old address stops all the person's mail",
    async (optOut) => {
      const people = await start();
      await CHANGES[change](people);
      await OPT_OUTS[optOut](people);
      await people.bring(`email\n${at("old")}\n${at("new")}`);
      expect(await people.broadcast()).toEqual([]);
    },
  );

  test("a bounce stays with its address", async () => {
    const people = await start();
    await CHANGES[change](people);
    await people.report(bouncePayload(people.mail));
    expect(await people.broadcast()).toEqual(["new"]);
  });

  test("feedback finds the person through a message that has been pruned", async () => {
    const people = await start({ env: { DRIPLINE_MESSAGE_DAYS: "30", DRIPLINE_EVENT_DAYS: "10" } });
    await CHANGES[change](people);
    await people.wait({ days: 31 });
    await people.wait({ hours: 1 });
    expect(await people.db.message.count()).toBe(0);
    if (change === "an edit") await people.add("old");
    await people.report(complaintPayload(people.mail, people.clock.now()));
    expect(await people.broadcast()).toEqual([]);
  });
});

test("a complaint stays through an edit, covers mail to the old address, and is lifted for both", async () => {
  const { id, mail, report, edit, broadcast, mutate, deliver, suppressions, moveClock } =
    await start();
  await report(complaintPayload(mail));
  await edit(id, "old+news");
  await edit(id, "new");
  expect(await broadcast()).toEqual([]);
  const receipt = {
    from: "shop@example.com",
    to: [at("old+news")],
    subject: "Receipt",
    body: "Hi",
  };
  await mutate("emailSend", { input: receipt });
  expect(await deliver()).toEqual([]);

  moveClock({ minutes: 1 });
  await mutate("suppressionLift", {
    id: (await suppressions()).find(({ email }) => email === at("new")).id,
  });
  expect(await broadcast()).toEqual(["new"]);
});

test("last month's file does not bring back the earlier address of someone who has left everything", async () => {
  const { id, edit, broadcast, lastTo, bring, attempt, createList, signUp } = await start();
  await edit(id, "new");
  await broadcast();
  await postForm(linkIn(lastTo("new"), "preferences"), { action: "leave" });
  const other = await createList();
  expect(await bring(`email\n${at("old")}`, other)).toMatchObject({
    createdCount: 0,
    skippedCount: 1,
  });
  const again = await attempt("subscriberAdd", { listId: other.id, input: { email: at("old") } });
  expect(again.userErrors).toMatchObject([{ code: "NOT_ALLOWED" }]);

  await postForm(await signUp("old", other));
  expect(await broadcast([other])).toEqual(["old"]);
});

test("an earlier address becomes a person of its own, whom only mail to that address unsubscribes", async () => {
  const { id, list, mail, add, edit, broadcast, mutate } = await start();
  await edit(id, "new");
  expect(await add("old")).not.toBe(id);
  await mutate("subscriberUnsubscribe", { id, listId: list.id });
  expect(await broadcast()).toEqual(["old"]);
  await postForm(linkIn(mail, "unsubscribe"));
  expect(await broadcast()).toEqual([]);
});

test("a merged address means the kept person, to the API, a file, a form and an event", async () => {
  const { db, list, add, merge, bring, attempt, mutate, createList, deliver, query } =
    await startPeople({ followUps: ["Welcome"] });
  const [id, otherId] = [await add("jodoe"), await add("jo.doe")];
  await deliver();
  await merge(id, otherId);

  const email = at("jo.doe");
  expect(
    (await attempt("subscriberAdd", { listId: list.id, input: { email } })).userErrors,
  ).toMatchObject([{ code: "ALREADY_EXISTS", message: expect.stringContaining(at("jodoe")) }]);
  expect(await add("jo.doe", await createList())).toBe(id);
  await bring(`email,tags\n${email},one\n${at("jodoe")},two`);
  await postForm((await createList({ doubleOptIn: false })).formUrl, { email });
  await mutate("eventPublish", { input: { name: "paid", email } });

  expect(await deliver()).toEqual([]);
  expect(await db.event.count({ where: { topic: "custom.paid", subscriberId: id } })).toBe(1);
  const { subscribers } = await query(
    "{ subscribers { nodes { email tags { name } memberships { status } formerAddresses { email isAlias } } } }",
  );
  expect(subscribers.nodes).toEqual([
    {
      email: at("jodoe"),
      tags: [{ name: "one" }, { name: "two" }],
      memberships: Array(3).fill({ status: "ACTIVE" }),
      formerAddresses: [{ email, isAlias: true }],
    },
  ]);
  const stranger = await add("stranger");
  expect(
    (await attempt("subscriberUpdate", { id: stranger, input: { email } })).userErrors,
  ).toMatchObject([{ code: "ALREADY_EXISTS" }]);
});

test("a purged person whose two addresses are in one file comes back once", async () => {
  const { id, add, merge, mutate, wait, bring, broadcast } = await start();
  const kept = await add("new");
  await merge(kept, id);
  await mutate("subscriberDelete", { id: kept });
  await wait({ days: 31 });
  await bring(`email\n${at("old")}\n${at("new")}`);
  expect(await broadcast()).toHaveLength(1);
});

test("a confirmation that went to a mistyped address confirms nobody once it is corrected", async () => {
  const { db, signUp, edit, broadcast } = await startPeople();
  const link = await signUp("typo");
  await edit((await db.subscriber.findFirst()).id, "right");
  expect((await postForm(link)).status).toBe(410);
  expect(await db.membership.findMany()).toMatchObject([{ status: "PENDING" }]);

  await postForm(await signUp("right"));
  expect(await broadcast()).toEqual(["right"]);
});

test("the owner of an address that was edited away can only unsubscribe", async () => {
  const { db, list, add, edit, mutate, deliver, lastTo, addFollowUp, createList } =
    await startPeople();
  for (const subject of ["One", "Two"])
    await addFollowUp(list.sequenceId, { subject, body: "{{ preferences_url }}" });
  await mutate("sequenceUpdate", { id: list.sequenceId, input: { readerPace: true } });
  const open = await createList({ isPublic: true });
  const id = await add("typo", list, { name: "Rita" });
  await deliver();
  await edit(id, "right");

  const link = (page) => linkIn(lastTo("typo"), page);
  const pages = [await pageAt(link("preferences")), await pageAt(link("unsubscribe"))];
  for (const action of ["download", "erase", "ask-to-erase", "save"])
    pages.push(await press(link("preferences"), { action, name: "Thief", "ticked[]": open.id }));
  pages.push(await press(link("next")), await press(link("break"), { choice: "open" }));
  expect(pages.join()).not.toMatch(/Rita|right@/);
  expect(await deliver()).toEqual([]);
  expect(
    await db.subscriber.findMany({ include: { memberships: true, enrollments: true } }),
  ).toMatchObject([
    { name: "Rita", memberships: [{ status: "ACTIVE" }], enrollments: [{ status: "ACTIVE" }] },
  ]);

  expect(await press(link("unsubscribe"), { from: "page" })).toContain("You are unsubscribed");
  expect(await db.membership.findMany()).toMatchObject([{ status: "UNSUBSCRIBED" }]);
});

test("a stranger's sign-up changes nothing of someone who was deleted, and their own starts them afresh", async () => {
  const { db, add, mutate, signUp, createList, moveClock, broadcast } = await startPeople();
  const other = await createList();
  const id = await add("ann", undefined, { tags: ["vip"] });
  const state = () => db.subscriber.findFirst({ include: { tags: true } });
  await mutate("subscriberDelete", { id });
  await signUp("ann");
  await signUp("ann", other);
  await mutate("subscriberRestore", { id });
  expect((await state()).tags).toHaveLength(1);
  expect([await broadcast(), await broadcast([other])]).toEqual([["ann"], []]);

  moveClock({ minutes: 1 });
  await mutate("subscriberDelete", { id });
  const link = await signUp("ann", other);
  for (let presses = 0; presses < 2; presses++)
    expect(await press(link)).toContain("You are subscribed");
  expect(await state()).toMatchObject({ id, deletedAt: null, tags: [] });
  expect([await broadcast(), await broadcast([other])]).toEqual([[], ["ann"]]);
});

describe("an erased address", () => {
  async function erased() {
    const people = await startPeople();
    const tenant = await people.addWorkspace("Tenant");
    const list = await tenant.createList({ fromEmail: "tenant@example.com" });
    await tenant.addFollowUp(list.sequenceId, { subject: "Welcome" });
    const id = await tenant.addSubscriber(list, at("zelda"));
    await people.drain();
    await tenant.mutate("subscriberErase", { id });
    return { ...people, tenant, list, id, mail: people.lastTo("zelda") };
  }

  test("is stored in no workspace by the provider's list, feedback, incoming mail or the API", async () => {
    const { tenant, list, mail, postmark, wait, report, reply, everything, clock } = await erased();
    postmark.suppress("broadcast", at("zelda"), "HARD_BOUNCE");
    await wait({ minutes: 11 });
    await report(complaintPayload(mail));
    await report(subscriptionChangePayload(mail, "MANUAL"));
    await report(subscriptionChangePayload(mail, "REACTIVATED", clock.now()));
    await reply(mail, "Did you erase me?");
    await report({
      OriginalRecipient: "nobody@example.net",
      RawEmail: rawMail({ From: at("zelda"), To: "nobody@example.net" }),
    });

    const input = { email: at("zelda") };
    const id = await tenant.addSubscriber(list, at("other"));
    for (const [name, args] of Object.entries({
      subscriberAdd: { listId: list.id, input },
      subscriberUpdate: { id, input },
      suppressionAdd: { input },
    }))
      expect((await tenant.attempt(name, args)).userErrors[0].message, name).toContain("erased");
    expect(await everything()).not.toMatch(/zelda|7a656c6461/i);
  });

  test("shows nowhere after a stranger signs it up, and is erased again unless they confirm", async () => {
    const { tenant, list, id, signUp, wait, everything } = await erased();
    const link = await signUp("zelda", list);
    for (const deleted of [false, true]) {
      const { subscribers } = await tenant.query(
        `{ subscribers(selection: { deleted: ${deleted} }) { nodes { id } } }`,
      );
      expect(subscribers.nodes).toEqual([]);
    }
    expect((await tenant.attempt("subscriberRestore", { id })).userErrors).toMatchObject([
      { code: "NOT_FOUND" },
    ]);
    await wait({ days: 4 });
    expect(await everything()).not.toContain("zelda");
    expect((await postForm(link)).status).toBe(410);
  });

  test("comes back by its owner's confirmation", async () => {
    const { list, signUp, deliver } = await erased();
    await postForm(await signUp("zelda", list));
    expect(await deliver()).toEqual(["zelda"]);
  });
});

test("erasing whoever has an address now leaves its earlier subscriber their waiting mail", async () => {
  const { id, add, edit, mutate, schedule, drain, deliver } = await start();
  await mutate("sendingPause", {}, "paused");
  await schedule();
  await drain();
  await edit(id, "new");
  await mutate("subscriberErase", { id: await add("old") });
  await mutate("sendingResume", {}, "paused");
  expect(await deliver()).toEqual(["new"]);
});
