import {
  bouncePayload,
  complaintPayload,
  deliveryPayload,
  subscriptionChangePayload,
} from "@dripline/mailer/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { addCrowd } from "../../../testing/add-crowd.ts";
import { startSending } from "../../../testing/start-sending.ts";
import { SOFT_BOUNCE_LIMIT } from "./soft-bounces.ts";

async function afterWelcome(count = 1, followUps = ["Welcome", "Lesson"]) {
  const sending = await startSending(count, { followUps });
  await sending.drain();
  async function report(...payloads) {
    for (const payload of payloads) expect((await sending.postWebhook(payload)).status).toBe(200);
    await sending.drain();
  }
  return { ...sending, report, mail: sending.postmark.accepted[0], email: sending.emails[0] };
}

test("the webhook needs its password, answers 200 to whatever it cannot use, and 500 if it cannot store", async () => {
  const { postWebhook, mail, drain, suppressions, db, takeErrors } = await afterWelcome();
  expect((await postWebhook(bouncePayload(mail), "a guess")).status).toBe(401);
  const odd = [
    "not JSON",
    { RecordType: "Open" },
    { RecordType: "Bounce", Type: "Unsubscribe" },
    { ...deliveryPayload(mail), Details: "\0", Metadata: { message_id: "no id" } },
    { ...deliveryPayload(mail), MessageID: "other", DeliveredAt: "+275760-09-13T00:00:00Z" },
    { ...deliveryPayload(mail), MessageID: "late", DeliveredAt: "9999-12-31T23:00:00-05:00" },
  ];
  for (const payload of odd) expect((await postWebhook(payload)).status).toBe(200);
  await drain();
  expect(await suppressions()).toEqual([]);

  await db.$executeRaw`ALTER TABLE "Feedback" RENAME TO "Gone"`;
  expect((await postWebhook(bouncePayload(mail))).status).toBe(500);
  expect(takeErrors()).toHaveLength(1);
});

test.each([
  ["HardBounce", "HARD_BOUNCE", bouncePayload],
  ["SpamComplaint", "COMPLAINT", complaintPayload],
])(
  "a %s suppresses the address, also after deleting and adding it again",
  async (_type, reason, payloadFor) => {
    const { report, mail, email, list, db, mutate, wait, subjectsTo } = await afterWelcome();
    await report(payloadFor(mail));
    await wait({ days: 2 });
    await mutate("subscriberDelete", { id: (await db.subscriber.findFirstOrThrow()).id });

    const again = await mutate(
      "subscriberAdd",
      { listId: list.id, input: { email } },
      "suppression { reason }",
    );
    await wait({ days: 2 });
    expect([again.suppression, subjectsTo(email)]).toEqual([{ reason }, ["Welcome"]]);
  },
);

test("a bounce for a message that we do not know suppresses where the address is known, and nowhere else", async () => {
  const { report, mail, email, suppressions, addWorkspace } = await afterWelcome();
  const tenant = await addWorkspace("Tenant");
  await report(
    bouncePayload({ ...mail, MessageID: "a", Metadata: {} }),
    bouncePayload({ ...mail, MessageID: "b", Metadata: {}, recipient: "Stranger@Example.com" }),
  );
  expect((await suppressions()).map((each) => each.email).sort()).toEqual([
    email,
    "stranger@example.com",
  ]);
  expect(await tenant.query("{ suppressions { totalCount } }")).toEqual({
    suppressions: { totalCount: 0 },
  });
});

test("blocks, auto-replies and a single soft bounce suppress nobody, and blocks show to the operator", async () => {
  const { report, postmark, suppressions, query, wait, counts } = await afterWelcome(5);
  const types = ["Blocked", "DMARCPolicy", "AutoResponder", "SoftBounce", "Transient"];
  await report(...types.map((type, index) => bouncePayload(postmark.accepted[index], type)));
  expect(await query("{ delivery { blockedCount } }")).toEqual({ delivery: { blockedCount: 2 } });
  await wait({ days: 1 });
  expect([await suppressions(), await counts()]).toEqual([[], { sent: 10 }]);
});

test("five soft bounces in a row suppress, and a delivery starts the count again", async () => {
  const { report, postmark, suppressions, wait } = await afterWelcome(
    1,
    Array.from({ length: 12 }, (_, n) => `Day ${n}`),
  );
  const bounces = Array(SOFT_BOUNCE_LIMIT - 1).fill(true);
  for (const bounced of [...bounces, false, ...bounces]) {
    const mail = postmark.accepted.at(-1);
    await report(bounced ? bouncePayload(mail, "SoftBounce") : deliveryPayload(mail));
    await wait({ days: 1 });
  }
  expect(await suppressions()).toEqual([]);
  await report(bouncePayload(postmark.accepted.at(-1), "SoftBounce"));
  expect(await suppressions()).toMatchObject([{ reason: "SOFT_BOUNCES" }]);
});

test("reports give the same result in any order and however often they repeat", async () => {
  const orders = fc.sample(fc.shuffledSubarray([0, 1, 2, 3, 4, 0, 2, 4], { minLength: 8 }), {
    seed: 7,
    numRuns: 8,
  });
  const { report, postmark, messageTo, suppressions, moveClock } = await afterWelcome(
    orders.length * 2,
  );
  moveClock({ hours: 1 });
  const later = (mail, minutes) => new Date(+mail.receivedAt + minutes * 60_000);
  // Even readers are reactivated after their bounce, odd ones before it.
  const stories = postmark.accepted.map((mail, index) => [
    deliveryPayload(mail, later(mail, 1)),
    bouncePayload(mail, "SoftBounce", later(mail, 2)),
    bouncePayload(mail, "HardBounce", later(mail, 4)),
    subscriptionChangePayload(mail, "HARD_BOUNCE", later(mail, 4)),
    subscriptionChangePayload(mail, "REACTIVATED", later(mail, index % 2 === 0 ? 5 : 3)),
  ]);
  for (let step = 0; step < 8; step++)
    await report(...stories.map((story, index) => story[orders[index >> 1][step]]));

  const odd = postmark.accepted.filter((_, index) => index % 2 === 1).map((mail) => mail.recipient);
  expect((await suppressions()).map((each) => each.email).sort()).toEqual(odd.sort());
  for (const mail of postmark.accepted) {
    const message = await messageTo(mail.recipient);
    expect(message).toMatchObject({
      status: "SENT",
      bounce: "HARD",
      deliveredAt: later(mail, 1).toISOString(),
    });
    expect(
      message.history.nodes.filter((event) => event.topic === "message.delivered"),
    ).toHaveLength(1);
  }
});

test("a suppression whose webhook was lost is found by polling", async () => {
  const { postmark, emails, wait, suppressions, query } = await afterWelcome(3);
  postmark.suppress("broadcast", emails[0], "COMPLAINT");
  postmark.suppress("broadcast", emails[1], "UNSUBSCRIBED");
  await wait({ minutes: 10 });
  expect(await suppressions()).toMatchObject([{ email: emails[0], reason: "COMPLAINT" }]);
  const { lists } = await query("{ lists { nodes { subscriberCounts { active unsubscribed } } } }");
  expect(lists.nodes[0].subscriberCounts).toEqual({ active: 2, unsubscribed: 1 });
});

test("a 406 is never retried, and suppresses at once although its reason comes later", async () => {
  const { app, list, postmark, drain, wait, suppressions, messageTo, takeErrors } =
    await afterWelcome();
  const [email] = await addCrowd(app, list, 1, "dead");
  postmark.suppress("broadcast", email, "HARD_BOUNCE");
  postmark.failNext({ status: 503 }, "suppressions");
  await drain();
  expect([await suppressions(), takeErrors().length]).toMatchObject([
    [{ email, reason: "REFUSED" }],
    1,
  ]);

  await wait({ minutes: 1 });
  expect(await suppressions()).toMatchObject([{ email, reason: "HARD_BOUNCE" }]);
  expect(await messageTo(email)).toMatchObject({
    status: "FAILED",
    failedAttempts: 0,
    dismissedAt: expect.any(String),
  });
});

test("lifting works at the provider too, survives a late repeat, and lets the sequence carry on", async () => {
  const { report, mail, email, postmark, suppressions, mutate, wait, subjectsTo } =
    await afterWelcome();
  postmark.suppress("broadcast", email, "HARD_BOUNCE");
  await report(bouncePayload(mail));
  await wait({ days: 2 });

  await mutate("suppressionLift", { id: (await suppressions())[0].id });
  await report(subscriptionChangePayload(mail, "HARD_BOUNCE"));
  await wait({ days: 1 });
  expect([await suppressions(), subjectsTo(email)]).toEqual([[], ["Welcome", "Lesson"]]);
});

test("a complaint that Postmark will not lift stays, and says why", async () => {
  const { report, mail, email, postmark, suppressions, attempt } = await afterWelcome();
  postmark.suppress("broadcast", email, "COMPLAINT");
  await report(complaintPayload(mail));
  const { userErrors } = await attempt("suppressionLift", { id: (await suppressions())[0].id });
  expect(userErrors).toMatchObject([{ message: expect.stringContaining("support") }]);
  expect(await suppressions()).toHaveLength(1);
});

test("an address suppressed by hand can be searched for, gets no confirmation, and is not lifted by the provider", async () => {
  const { report, mail, email, list, mutate, attempt, anonymous, query, mailTo } =
    await afterWelcome();
  for (const each of [email, "Visitor@Example.com"])
    await mutate("suppressionAdd", { input: { email: each, note: "Asked by phone" } });
  expect((await attempt("suppressionAdd", { input: { email } })).userErrors).toMatchObject([
    { code: "ALREADY_EXISTS", field: "email" },
  ]);
  await anonymous.mutate("subscribe", {
    input: { listKey: list.publicKey, email: "visitor@example.com" },
  });
  await report(subscriptionChangePayload(mail, "REACTIVATED"));

  expect(mailTo("visitor@example.com")).toEqual([]);
  const { suppressions } = await query(
    '{ suppressions(search: "READER") { nodes { email reason detail } } }',
  );
  expect(suppressions.nodes).toEqual([{ email, reason: "MANUAL", detail: "Asked by phone" }]);
});

test.each([
  ["bounces", bouncePayload, 10, /10 of its last 100 emails \(10%\) bounced/],
  ["complaints", complaintPayload, 3, /3 of its last 100 emails \(3%\) were marked as spam/],
])(
  "too many %s pause the list alone, with an explanation, until it is resumed",
  async (_name, payloadFor, count, explanation) => {
    const { report, postmark, holds, wait, counts, mutate, anonymous, list, mailTo } =
      await afterWelcome(100);
    const payloads = postmark.accepted.map((mail) => payloadFor(mail));
    await report(...payloads.slice(0, count - 1));
    expect(await holds()).toEqual([]);
    await report(payloads[count - 1]);
    await anonymous.mutate("subscribe", {
      input: { listKey: list.publicKey, email: "visitor@example.com" },
    });
    await wait({ days: 1 });

    const [hold] = await holds();
    expect(hold).toMatchObject({
      scope: "LIST",
      reason: expect.stringMatching(explanation),
      waitingCount: 100 - count,
      list: { id: list.id },
    });
    expect([await counts(), mailTo("visitor@example.com").length]).toEqual([
      { sent: 101, queued: 100 - count },
      1,
    ]);
    await mutate("holdRelease", { id: hold.id });
    await report(payloads[count]);
    expect([await holds(), (await counts()).queued]).toEqual([[], undefined]);
  },
);
