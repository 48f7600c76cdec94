import { expect, test } from "vitest";
import { startSending } from "../../../testing/start-sending.ts";
import { MAX_ATTEMPTS } from "../ledger/outcomes.ts";
import { sendNextBatch } from "./send-batch.ts";

test("several senders on one queue send each message once, in batches of at most 500", async () => {
  const { app, emails, recipients, sendCalls } = await startSending(1100);
  await Promise.all(Array.from({ length: 5 }, () => sendNextBatch(app)));
  expect(recipients()).toEqual(emails.toSorted());
  expect(sendCalls().toSorted()).toEqual([100, 500, 500]);
});

test("a message that the provider refuses fails alone, and its sequence carries on", async () => {
  const { postmark, emails, runFor, subjectsTo, messageTo } = await startSending(2, {
    followUps: ["Welcome", "Lesson"],
  });
  const refusal = { errorCode: 300, message: "Invalid 'To' address." };
  postmark.failNext({ items: (mail) => (mail.To === emails[1] ? refusal : null) });
  await runFor({ days: 3 });

  expect(emails.map(subjectsTo)).toEqual([["Welcome", "Lesson"], ["Lesson"]]);
  expect(await messageTo(emails[1])).toMatchObject({
    status: "FAILED",
    reason: expect.stringContaining("Invalid 'To'"),
  });
});

test("a message that cannot render fails alone", async () => {
  const body =
    "{% if email == 'reader1@example.com' %}{% for n in (1..1000000000) %}x{% endfor %}{% endif %}Hi";
  const { emails, drain, recipients, messageTo } = await startSending(3, {
    followUps: [{ subject: "Welcome", body }],
  });
  await drain();
  expect(recipients()).toEqual([emails[0], emails[2]]);
  expect(await messageTo(emails[1])).toMatchObject({
    status: "FAILED",
    reason: expect.stringContaining("could not be rendered"),
  });
});

test("an acceptance with no ErrorCode counts as sent", async () => {
  const { postmark, runFor, counts } = await startSending(2);
  postmark.failNext({ withoutErrorCode: true });
  await runFor({ days: 1 });
  expect([await counts(), postmark.accepted.length]).toEqual([{ sent: 2 }, 2]);
});

test.each([
  ["a wrong token", { status: 401, errorCode: 10 }, "ACCOUNT"],
  ["no credits", { status: 422, errorCode: 405 }, "ACCOUNT"],
  ["an unapproved account", { items: () => ({ errorCode: 413 }) }, "ACCOUNT"],
  ["a missing stream", { items: () => ({ errorCode: 1235 }) }, "STREAM"],
  ["an unknown From", { items: () => ({ errorCode: 400 }) }, "SENDER"],
  [
    "a 300 that is not about the recipient",
    { items: () => ({ errorCode: 300, message: "Invalid 'From' address." }) },
    "SENDER",
  ],
])(
  "%s holds the mail, fails nobody, says what to fix, and clears by itself",
  async (_name, fault, scope) => {
    const { postmark, emails, runFor, counts, holds, recipients, sendCalls } =
      await startSending(3);
    postmark.decideFaults((call) => (call.kind === "send" ? fault : null));
    await runFor({ minutes: MAX_ATTEMPTS + 2 });

    expect(await counts()).toEqual({ queued: 3 });
    expect(sendCalls()).toHaveLength(MAX_ATTEMPTS + 3);
    expect(await holds()).toMatchObject([
      { scope, reason: expect.stringMatching(/\w/), advice: expect.stringMatching(/\w/) },
    ]);

    postmark.decideFaults(null);
    await runFor({ minutes: 1 });
    expect([recipients(), await holds()]).toEqual([emails, []]);
  },
);

test("one list's unconfirmed sender holds no other list, and can be tried again at once", async () => {
  const { postmark, createList, addSubscriber, drain, recipients, holds, list, mutate, emails } =
    await startSending(1);
  postmark.setSenders(["good.example"]);
  await addSubscriber(
    await createList({ fromEmail: "hi@good.example" }, ["Hello"]),
    "other@example.com",
  );
  await drain();
  const [hold] = await holds();
  expect([recipients(), hold.list]).toEqual([["other@example.com"], { id: list.id }]);

  postmark.setSenders(undefined);
  await mutate("holdRelease", { id: hold.id });
  await drain();
  expect(recipients()).toEqual(["other@example.com", emails[0]]);
});

test("throttling backs off, counts only acceptances, and ends in failures that can be retried alone", async () => {
  const { postmark, emails, drain, runFor, counts, recipients, sendCalls, mutate, holds } =
    await startSending(600);
  postmark.failNext({});
  postmark.decideFaults((call) => (call.kind === "send" ? { status: 429 } : null));
  await drain();
  expect([await counts(), await holds()]).toEqual([{ sent: 500, queued: 100 }, []]);

  await runFor({ minutes: 5 });
  expect(sendCalls().length).toBeLessThanOrEqual(7);
  expect(await holds()).toMatchObject([{ scope: "PROVIDER" }]);
  await runFor({ hours: 9 });
  expect(await counts()).toEqual({ sent: 500, failed: 100 });
  expect(sendCalls()).toHaveLength(1 + MAX_ATTEMPTS);

  postmark.decideFaults(null);
  expect(await mutate("messageRetryAll", { status: "FAILED" })).toBe(100);
  await runFor({ minutes: 1 });
  expect(recipients()).toEqual(emails.toSorted());
});

test("failures are retried or dismissed one by one or together, and a retry checks consent afresh", async () => {
  const { postmark, emails, drain, messageTo, mutate, attempt, query, recipients, db, list } =
    await startSending(4);
  postmark.failNext({ items: () => ({ errorCode: 300, message: "Error parsing 'To': odd" }) });
  await drain();
  const [retried, left, dismissed] = await Promise.all(emails.map(messageTo));
  const { id } = await db.subscriber.findFirstOrThrow({ where: { email: emails[1] } });
  await mutate("subscriberUnsubscribe", { id, listId: list.id });

  await mutate("messageRetry", { ids: [retried.id, left.id] });
  await mutate("messageDismiss", { ids: [dismissed.id] });
  await drain();
  expect(recipients()).toEqual([emails[0]]);
  expect((await messageTo(emails[0])).history.nodes.map((event) => event.topic)).toEqual([
    "message.sent",
    "message.requeued",
    "message.failed",
  ]);
  expect(
    (await attempt("messageRetry", { ids: [dismissed.id, retried.id] })).userErrors,
  ).toMatchObject([{ code: "NOT_ALLOWED" }]);
  expect(await query("{ delivery { failedCount } }")).toEqual({ delivery: { failedCount: 1 } });
  expect(await mutate("messageDismissAll", { status: "FAILED" })).toBe(1);
  expect(await mutate("messageRetryAll", { status: "FAILED" })).toBe(0);
});

test.each([
  ["an unsubscribe", "subscriberUnsubscribe", { skipped: 1 }],
  ["a deletion", "subscriberDelete", { skipped: 1 }],
  ["a suppression", "suppressionAdd", { skipped: 1 }],
  ["a pause", "sendingPause", { queued: 1 }],
])(
  "%s stops a message even after a worker has claimed and rendered it",
  async (_name, mutation, expected) => {
    const { app, db, list, emails, mutate, counts, recipients } = await startSending(1);
    const { id } = await db.subscriber.findFirstOrThrow();
    const source = app.sources.FOLLOW_UP;
    async function draft(...args) {
      const drafted = await source.draft(...args);
      await mutate(mutation, { id, listId: list.id, input: { email: emails[0] } }, "__typename");
      return drafted;
    }
    await sendNextBatch({ ...app, sources: { ...app.sources, FOLLOW_UP: { ...source, draft } } });
    expect([recipients(), await counts()]).toEqual([[], expected]);
  },
);
