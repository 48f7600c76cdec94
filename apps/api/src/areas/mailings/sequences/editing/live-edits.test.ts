import { expect, test } from "vitest";
import { startDripline } from "../../../../testing/start-dripline.ts";
import { WEEKDAYS } from "../../../../testing/workspace-client.ts";

/** A daily course A, B, C. `finished` has had all of it, `midway` A and B, and `fresh` only A. */
async function runningCourse() {
  const dripline = await startDripline();
  const list = await dripline.createList({}, ["A", "B", "C"]);
  const people = {};
  for (const name of ["finished", "midway", "fresh"]) {
    people[name] = await dripline.addSubscriber(list, `${name}@example.com`);
    await dripline.runFor({ days: name === "fresh" ? 0 : 1 });
  }
  const [a, b, c] = list.followUpIds;
  return {
    ...dripline,
    list,
    people,
    ids: { a, b, c },
    reorder: (...followUpIds) =>
      dripline.mutate("followUpReorder", { sequenceId: list.sequenceId, followUpIds }),
    update: (id, input, catchUp) => dripline.mutate("followUpUpdate", { id, input, catchUp }),
    async receivedInTheEnd() {
      await dripline.runFor({ days: 14 });
      return Object.keys(people).map((name) => dripline.subjectsTo(`${name}@example.com`).join(""));
    },
  };
}

test("reordering never repeats a follow-up, and nobody misses one", async () => {
  const { ids, reorder, receivedInTheEnd } = await runningCourse();
  await reorder(ids.c, ids.b, ids.a);
  expect(await receivedInTheEnd()).toEqual(["ABC", "ABC", "ACB"]);
});

test("a new delay, window or zone gives waiting people a new time", async () => {
  const { ids, list, people, update, mutate, runFor, mailTo } = await runningCourse();
  await update(ids.b, { delay: 2, delayUnit: "HOURS" });
  await update(ids.c, { sendWindows: [{ days: WEEKDAYS, from: "07:00" }] });
  await mutate("subscriberUpdate", { id: people.midway, input: { timeZone: "Asia/Tokyo" } });
  await mutate("listUpdate", { id: list.id, input: { timeZone: "America/New_York" } });
  await runFor({ days: 3 });

  const times = (email) => mailTo(email).map((mail) => mail.receivedAt.toISOString().slice(5, 16));
  expect(times("fresh@example.com")).toEqual(["01-06T15:20", "01-06T17:20", "01-07T12:00"]);
  expect(times("midway@example.com").at(-1)).toBe("01-07T22:00");
});

test("a change that gives someone a time already past makes them due now", async () => {
  const { ids, update, wait, drain, subjectsTo } = await runningCourse();
  await wait({ hours: 5 });
  await update(ids.b, { delay: 1, delayUnit: "HOURS" });
  await drain();
  expect(subjectsTo("fresh@example.com")).toEqual(["A", "B"]);
});

test("everyone not yet sent gets the new text, even if their email is queued", async () => {
  const { ids, list, update, addSubscriber, drain, subjectsTo } = await runningCourse();
  await addSubscriber(list, "queued@example.com");
  await update(ids.a, { subject: "Better A" });
  await drain();
  expect(subjectsTo("queued@example.com")).toEqual(["Better A"]);
});

test.each([
  [undefined, ["ABCD", "ABCD", "ABCD"]],
  [false, ["ABC", "ABCD", "ABCD"]],
])("publishing at the end, with catchUp %s", async (catchUp, expected) => {
  const { list, addFollowUp, receivedInTheEnd } = await runningCourse();
  await addFollowUp(list.sequenceId, { subject: "D" }, catchUp);
  expect(await receivedInTheEnd()).toEqual(expected);
});

test.each([
  [undefined, ["ABC", "ABC", "AXBC"]],
  [true, ["ABCX", "ABXC", "AXBC"]],
])("publishing in the middle, with catchUp %s", async (catchUp, expected) => {
  const { ids, list, addFollowUp, reorder, update, receivedInTheEnd } = await runningCourse();
  const x = await addFollowUp(list.sequenceId, { subject: "X", published: false });
  await reorder(ids.a, x, ids.b, ids.c);
  await update(x, { published: true }, catchUp);
  expect(await receivedInTheEnd()).toEqual(expected);
});

test.each(["delete", "unpublish"])(
  "to %s a follow-up moves its waiting people on, and keeps its history",
  async (action) => {
    const { ids, mutate, update, receivedInTheEnd, db } = await runningCourse();
    await (action === "delete"
      ? mutate("followUpDelete", { id: ids.b })
      : update(ids.b, { published: false }));
    expect(await receivedInTheEnd()).toEqual(["ABC", "ABC", "AC"]);
    expect(await db.message.count({ where: { sourceId: ids.b, status: "SENT" } })).toBe(2);
  },
);

test("replacing every follow-up leaves those who had finished finished, when the author says so", async () => {
  const { list, mutate, addFollowUp, receivedInTheEnd } = await runningCourse();
  for (const subject of ["X", "Y"]) await addFollowUp(list.sequenceId, { subject }, false);
  for (const id of list.followUpIds) await mutate("followUpDelete", { id });
  expect(await receivedInTheEnd()).toEqual(["ABC", "ABXY", "AXY"]);
});

test("signing up again while active changes nothing", async () => {
  const { list, anonymous, receivedInTheEnd } = await runningCourse();
  await anonymous.mutate("subscribe", {
    input: { listKey: list.publicKey, email: "midway@example.com" },
  });
  expect(await receivedInTheEnd()).toEqual(["ABC", "ABC", "ABC"]);
});

test("a reorder made while an email is with the provider neither repeats nor drops it", async () => {
  const { ids, list, postmark, addSubscriber, drain, reorder, runFor, subjectsTo } =
    await runningCourse();
  await addSubscriber(list, "racing@example.com");
  const call = postmark.holdNext();
  const sending = drain();
  await call.arrived;
  await reorder(ids.c, ids.b, ids.a);
  await drain();
  call.release();
  await sending;

  await runFor({ days: 7 });
  expect(subjectsTo("racing@example.com")).toEqual(["A", "C", "B"]);
});
