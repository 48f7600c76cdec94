import { deliveryPayload } from "@dripline/mailer/testing";
import { expect, test } from "vitest";
import { startSending } from "../../../testing/start-sending.ts";
import { claimBatch } from "./claim-batch.ts";
import { sendNextBatch } from "./send-batch.ts";

const COURSE = { followUps: ["Welcome", "Lesson"] };

test.each([
  ["a reset", { connection: "reset" }],
  ["a reply cut short", { connection: "cut" }],
  ["silence", { connection: "hang" }],
  ["a 500", { status: 500, errorCode: 101, accept: true }],
  ["a 504", { status: 504, accept: true }],
])("mail accepted before %s is found by asking, and not sent again", async (_name, fault) => {
  const { postmark, emails, drain, runFor, counts, recipients } = await startSending(3, {
    env: { POSTMARK_TIMEOUT_SECONDS: "2" },
  });
  postmark.setSearchLag(5 * 60_000);
  postmark.failNext(fault);
  await drain();
  expect(await counts()).toEqual({ unknown: 3 });

  await runFor({ hours: 1 });
  expect([await counts(), recipients()]).toEqual([{ sent: 3 }, emails]);
});

test("mail that the provider lacks is sent again only after the settle time", async () => {
  const { postmark, emails, runFor, recipients, attempt, messageTo } = await startSending(3);
  postmark.failNext({ status: 500, errorCode: 101 });
  await runFor({ minutes: 9, seconds: 59 });
  expect(recipients()).toEqual([]);
  const early = await attempt("messageRetry", { ids: [(await messageTo(emails[0])).id] });
  expect(early.userErrors).toMatchObject([{ code: "NOT_ALLOWED" }]);

  await runFor({ minutes: 2 });
  expect(recipients()).toEqual(emails);
});

test("while the search does not answer nothing is resent; after a day the operator decides and the sequence carries on", async () => {
  const { postmark, emails, drain, wait, subjectsTo, messageTo, mutate } = await startSending(
    1,
    COURSE,
  );
  postmark.decideFaults((call) => (call.kind === "search" ? { status: 503 } : null));
  postmark.failNext({ status: 500 });
  await drain();
  await wait({ hours: 23 });
  expect(await messageTo(emails[0])).toMatchObject({ status: "UNKNOWN", awaitsOperator: false });

  await wait({ hours: 1 });
  await wait({ days: 1 });
  const message = await messageTo(emails[0]);
  expect([message.status, message.awaitsOperator, subjectsTo(emails[0])]).toEqual([
    "UNKNOWN",
    true,
    ["Lesson"],
  ]);
  await mutate("messageRetry", { ids: [message.id] });
  await wait({ days: 3 });
  expect(subjectsTo(emails[0])).toEqual(["Lesson", "Welcome"]);
});

test("a transport that cannot be asked leaves the message to the operator, and the sequence carries on", async () => {
  const { app, postmark, emails, runFor, subjectsTo, messageTo } = await startSending(1, COURSE);
  postmark.failNext({ connection: "reset" });
  await sendNextBatch({ ...app, transport: { name: "plain", send: app.transport.send } });
  await runFor({ days: 3 });
  expect(await messageTo(emails[0])).toMatchObject({ status: "UNKNOWN", awaitsOperator: true });
  expect(subjectsTo(emails[0])).toEqual(["Welcome", "Lesson"]);
});

test("a search long after the fact proves nothing, so nothing is resent", async () => {
  const { postmark, emails, drain, wait, recipients, messageTo } = await startSending(1);
  postmark.failNext({ status: 500 });
  await drain();
  await wait({ days: 50 });
  await wait({ hours: 1 });
  expect([recipients(), (await messageTo(emails[0])).awaitsOperator]).toEqual([[], true]);
});

test("a webhook settles a message that the search cannot find, even once it is queued again", async () => {
  const { postmark, emails, drain, wait, runFor, postWebhook, counts, recipients } =
    await startSending(2);
  postmark.setSearchLag(86_400_000);
  postmark.failNext({ connection: "reset" });
  await drain();
  await postWebhook(deliveryPayload(postmark.accepted[0]));
  await wait({ minutes: 10 });
  expect(await counts()).toEqual({ sent: 1, queued: 1 });

  await postWebhook(deliveryPayload(postmark.accepted[1]));
  await runFor({ hours: 1 });
  expect([await counts(), recipients()]).toEqual([{ sent: 2 }, emails]);
});

test("a batch whose worker died before the call goes out within a minute, with no need to ask", async () => {
  const { app, postmark, emails, runFor, recipients } = await startSending(3);
  await claimBatch(app);
  await runFor({ seconds: 45 });
  expect(recipients()).toEqual(emails);
  expect(postmark.calls.filter((call) => call.kind === "search")).toEqual([]);
});

test("a worker that wakes after losing its lease sends nothing", async () => {
  const { app, emails, runFor, recipients } = await startSending(3);
  const source = app.sources.FOLLOW_UP;
  async function draft(...args) {
    await runFor({ minutes: 1 });
    return source.draft(...args);
  }
  await sendNextBatch({ ...app, sources: { ...app.sources, FOLLOW_UP: { ...source, draft } } });
  expect(recipients()).toEqual(emails);
});

test("a worker that stalls during the call loses its batch, the rest goes on, and nobody gets two", async () => {
  const { app, postmark, emails, runFor, recipients, counts } = await startSending(600);
  const call = postmark.holdNext();
  const stalled = sendNextBatch(app);
  await call.arrived;
  await runFor({ seconds: 31 });
  expect(await counts()).toEqual({ sent: 100, unknown: 500 });

  call.release();
  await stalled;
  await runFor({ hours: 1 });
  expect([await counts(), recipients()]).toEqual([{ sent: 600 }, emails.toSorted()]);
});
