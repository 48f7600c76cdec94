import { expect, test } from "vitest";
import { startBroadcasting } from "../../../testing/start-broadcasting.ts";
import { sendNextBatch } from "../../delivery/sending/send-batch.ts";

test("pausing and resuming repeats and skips nobody, and other mail goes on meanwhile", async () => {
  const {
    app,
    list,
    emails,
    schedule,
    queue,
    mutate,
    runFor,
    moveClock,
    read,
    recipients,
    anonymous,
    query,
  } = await startBroadcasting(5200);
  const id = await schedule();
  await queue();
  await sendNextBatch(app);
  moveClock({ seconds: 10 });
  expect(await read(id, "pace { perSecond secondsLeft }")).toEqual({
    pace: { perSecond: 50, secondsLeft: 94 },
  });

  await mutate("broadcastPause", { id });
  await anonymous.mutate("subscribe", {
    input: { listKey: list.publicKey, email: "visitor@example.com" },
  });
  await runFor({ days: 2 });
  expect(await read(id)).toMatchObject({
    status: "PAUSED",
    counts: { total: 5200, sent: 500, queued: 4700 },
  });
  expect(await query("{ delivery { holds { id } } }")).toEqual({ delivery: { holds: [] } });

  await mutate("broadcastResume", { id });
  await runFor({ minutes: 1 });
  expect(recipients()).toEqual([...emails, "visitor@example.com"]);
});

test("cancelling stops the rest, even a batch that comes back to the queue, and accounts for everyone", async () => {
  const { app, postmark, schedule, queue, mutate, runFor, read } = await startBroadcasting(1100);
  const id = await schedule();
  await queue();
  await sendNextBatch(app);
  const call = postmark.holdNext({ status: 503 });
  const sending = sendNextBatch(app);
  await call.arrived;
  await mutate("broadcastCancel", { id });
  await queue();
  call.release();
  await sending;
  await runFor({ hours: 1 });

  expect(postmark.accepted).toHaveLength(500);
  expect(await read(id)).toMatchObject({
    status: "CANCELLED",
    counts: { total: 1100, sent: 500, skipped: 600, queued: 0 },
  });
});

test("it is not finished while an outcome is being asked about, and the failures alone can be retried", async () => {
  const { list, db, postmark, emails, schedule, queue, mutate, drain, runFor, read, recipients } =
    await startBroadcasting(3);
  const id = await schedule();
  await queue();
  await mutate("subscriberUnsubscribe", {
    id: (await db.subscriber.findFirst({ where: { email: emails[0] } })).id,
    listId: list.id,
  });
  postmark.failNext({ status: 500 });
  postmark.failNext({
    items: (mail) =>
      mail.To === emails[1] ? { errorCode: 300, message: "Invalid 'To' address" } : null,
  });
  await drain();
  expect(await read(id)).toMatchObject({ status: "SENDING", counts: { skipped: 1, unknown: 2 } });
  await runFor({ hours: 1 });
  expect(await read(id)).toMatchObject({
    status: "SENT",
    counts: { total: 3, skipped: 1, failed: 1, sent: 1 },
  });

  await mutate("broadcastRetryFailed", { id });
  await drain();
  expect([recipients(), (await read(id)).status]).toEqual([emails.slice(1), "SENT"]);
});

test.each(["before it starts", "in mid-send"])(
  "a broadcast found many hours overdue %s waits for approval",
  async (when) => {
    const { app, emails, schedule, queue, moveClock, runFor, read, mutate, recipients } =
      await startBroadcasting(3);
    const id = await schedule();
    if (when === "in mid-send") await queue();
    moveClock({ hours: 7 });
    await sendNextBatch(app);
    await runFor({ hours: 1 });
    expect([recipients(), await read(id, "status pauseReason")]).toEqual([
      [],
      { status: "PAUSED", pauseReason: expect.stringContaining("overdue") },
    ]);

    await mutate("broadcastResume", { id });
    await runFor({ minutes: 1 });
    expect(recipients()).toEqual(emails);
  },
);

test("a broadcast that a daily limit slows down needs no approval", async () => {
  const { emails, schedule, mutate, wait, recipients } = await startBroadcasting(3);
  await mutate("sendingSettingsUpdate", { input: { perDay: 3 } }, "paused");
  await schedule();
  for (let hours = 0; hours <= 28; hours += 4) await wait({ hours: hours ? 4 : 0 });
  expect(recipients()).toEqual(emails);
});

test("a scheduled broadcast that has lost one of its lists waits for a decision", async () => {
  const { list, createList, schedule, mutate, drain, read, recipients } =
    await startBroadcasting(1);
  const other = await createList();
  const id = await schedule({ listIds: [list.id, other.id] });
  await mutate("listDelete", { id: other.id });
  await drain();
  expect([recipients(), (await read(id)).status]).toEqual([[], "PAUSED"]);
});
