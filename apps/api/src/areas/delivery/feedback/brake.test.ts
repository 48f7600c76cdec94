import { expect, test } from "vitest";
import { inTransaction } from "../../../platform/database/work.ts";
import { pretendSent } from "../../../testing/pretend-sent.ts";
import { startBroadcasting } from "../../../testing/start-broadcasting.ts";
import { applyReports } from "./apply-reports.ts";

function bounce({ app, clock }, messages) {
  const reports = messages.map(({ id }) => ({
    kind: "HARD_BOUNCE",
    messageId: id,
    occurredAt: clock.now(),
  }));
  return inTransaction(app, (work) => applyReports(work, app.sources, reports));
}

const stateOf = async ({ query }) =>
  (await query("{ delivery { holds { reason } limitWaits { reason until } } }")).delivery;

test("a new list's large send waits for feedback, lets urgent mail by, and then carries on", async () => {
  const dripline = await startBroadcasting(30);
  const { list, schedule, drain, wait, query, recipients } = dripline;
  await pretendSent(dripline, 4990);
  await schedule();
  await drain();
  expect(recipients()).toHaveLength(10);

  const reason = expect.stringContaining("has no record yet");
  const until = "2027-01-04T15:25:00.000Z";
  expect(await stateOf(dripline)).toEqual({ holds: [], limitWaits: [{ reason, until }] });
  expect(await query("{ messages(first: 1, status: QUEUED) { nodes { reason dueAt } } }")).toEqual({
    messages: { nodes: [{ reason, dueAt: until }] },
  });
  await dripline.anonymous.mutate("subscribe", {
    input: { listKey: list.publicKey, email: "visitor@example.com" },
  });
  await wait({ minutes: 4 });
  expect(recipients()).toHaveLength(11);

  await wait({ minutes: 1 });
  expect(recipients()).toHaveLength(31);
});

test("a list may send ten times its record without a wait, and starts afresh once resumed", async () => {
  const dripline = await startBroadcasting(10);
  const { db, clock, schedule, drain, moveClock, recipients } = dripline;
  await pretendSent(dripline, 600);
  moveClock({ days: 30 });
  await pretendSent(dripline, 5985);
  await schedule();
  await drain();
  expect(recipients()).toHaveLength(10);

  await db.list.updateMany({ data: { sendingResumedAt: clock.now() } });
  await schedule();
  await drain();
  expect(recipients()).toHaveLength(10);
});

test("a list with a good record is never slowed, and late bounces still stop its send", async () => {
  const dripline = await startBroadcasting(10);
  const { db, schedule, drain, moveClock, recipients } = dripline;
  const early = await pretendSent(dripline, 10_000);
  moveClock({ minutes: 1 });
  await pretendSent(dripline, 10_000);
  moveClock({ minutes: 5 });
  await pretendSent(dripline, 1);
  await db.batch.updateMany({ where: { size: 1 }, data: { size: 1_000_000 } });
  await schedule();
  await drain();
  expect(recipients()).toHaveLength(10);

  // None of these is among the newest 10,000.
  await bounce(dripline, early.slice(0, 800));
  expect((await stateOf(dripline)).holds).toEqual([]);
  await bounce(dripline, early.slice(800, 801));
  await schedule();
  await drain();
  expect((await stateOf(dripline)).holds).toEqual([
    { reason: expect.stringContaining("801 of a recent run of 10,000 emails") },
  ]);
  expect(recipients()).toHaveLength(10);
});

test("a few bounces of a list's first emails are judged against a whole sample", async () => {
  const dripline = await startBroadcasting();
  const first = await pretendSent(dripline, 20);
  dripline.moveClock({ minutes: 1 });
  await pretendSent(dripline, 10_000);
  await bounce(dripline, first);
  expect((await stateOf(dripline)).holds).toEqual([]);
});
