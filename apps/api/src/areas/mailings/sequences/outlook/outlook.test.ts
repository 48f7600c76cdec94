import { expect, test } from "vitest";
import { addCrowd } from "../../../../testing/add-crowd.ts";
import { rowsOf } from "../../../../testing/schema-walk.ts";
import { IMPACT } from "../../../../testing/sequence-model.ts";
import { startDripline } from "../../../../testing/start-dripline.ts";
import { WEEKDAYS } from "../../../../testing/workspace-client.ts";
import { sendNextBatch } from "../../../delivery/sending/send-batch.ts";

const FORECAST =
  "query ($id: ID!) { sequence(id: $id) { forecast { isEstimate days { date count } } } }";

test("the impact of publishing offers the choice to catch up, and changes nothing", async () => {
  const { app, db, workspaceId, createList, query, runFor } = await startDripline();
  const list = await createList({}, ["A", { subject: "Draft", published: false }, "C"]);
  await addCrowd(app, list, 3, "finished");
  await runFor({ days: 3 });
  await addCrowd(app, list, 2, "fresh");
  await runFor({ hours: 1 });
  const stored = async () =>
    (await rowsOf(db, workspaceId)).filter((row) => !row.startsWith("ApiKey"));
  const before = await stored();
  const impactOf = async (change) =>
    (await query(IMPACT, { sequenceId: list.sequenceId, change })).sequenceImpact;
  const publish = { followUpId: list.followUpIds[1], followUp: { published: true } };

  const choice = { peopleCount: 3, byDefault: false };
  expect((await impactOf(publish)).impact).toMatchObject({
    movedCount: 2,
    mailedWithinHourCount: 0,
    catchUp: choice,
  });
  expect((await impactOf({ ...publish, catchUp: true })).impact).toMatchObject({
    movedCount: 5,
    mailedWithinHourCount: 3,
  });
  expect((await impactOf({ deleteFollowUpId: list.followUpIds[2] })).impact).toMatchObject({
    finishingCount: 2,
    catchUp: null,
  });
  expect(await impactOf({ ...publish, followUp: { delay: -1 } })).toMatchObject({
    impact: null,
    userErrors: [{ field: "delay" }],
  });
  expect(await stored()).toEqual(before);
});

test("an edit writes no enrollment itself, and nobody is sent on the old schedule before the job gets to them", async () => {
  const { app, db, createList, mutate, postmark } = await startDripline();
  const list = await createList({}, ["A"]);
  await addCrowd(app, list, 20);
  const before = await db.enrollment.findMany({ orderBy: { id: "asc" } });

  await mutate("followUpUpdate", { id: list.followUpIds[0], input: { delay: 2 } });
  expect(await db.enrollment.findMany({ orderBy: { id: "asc" } })).toEqual(before);
  expect([await sendNextBatch(app), postmark.accepted]).toEqual([true, []]);
});

test("the forecast is what then gets sent, day by day in the list's zone", async () => {
  const { app, createList, addSubscriber, query, runFor, postmark } = await startDripline();
  const lessons = Array.from({ length: 12 }, (_, index) => ({
    subject: `Lesson ${index}`,
    sendWindows: [{ days: WEEKDAYS, from: "08:00" }],
  }));
  const list = await createList({ timeZone: "Asia/Tokyo" }, ["Welcome", ...lessons]);
  await addCrowd(app, list, 3);
  await addSubscriber(list, "west@example.com", { timeZone: "America/Los_Angeles" });

  const { days, isEstimate } = (await query(FORECAST, { id: list.sequenceId })).sequence.forecast;
  await runFor({ days: 15 });
  const dates = postmark.accepted.map((mail) =>
    mail.receivedAt.toLocaleDateString("sv-SE", { timeZone: "Asia/Tokyo" }),
  );
  expect([isEstimate, days.length, days[0].date]).toEqual([false, 14, "2027-01-05"]);
  expect(days).toEqual(
    days.map(({ date }) => ({ date, count: dates.filter((each) => each === date).length })),
  );
});

test("a large sequence's forecast is an estimate from a sample, and says so", async () => {
  const { app, createList, query } = await startDripline();
  const list = await createList({}, [{ subject: "Later", delay: 2 }]);
  await addCrowd(app, list, 1500);
  const { days, isEstimate } = (await query(FORECAST, { id: list.sequenceId })).sequence.forecast;
  expect([isEstimate, days.filter(({ count }) => count > 0)]).toEqual([
    true,
    [{ date: "2027-01-06", count: 1500 }],
  ]);
});
