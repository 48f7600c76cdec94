import { expect, test } from "vitest";
import { linkIn, postForm, startDripline } from "../../../testing/start-dripline.ts";
import { WEEKDAYS } from "../../../testing/workspace-client.ts";

const JO = "jo@example.com";
const MORNINGS = [{ days: WEEKDAYS, from: "09:00", until: "10:00" }];

/** Jo has had A on a Monday afternoon; the rest go on weekday mornings. */
async function course({ readerPace = true } = {}) {
  const dripline = await startDripline();
  const { mutate, query, drain, mailTo } = dripline;
  const list = await dripline.createList({}, [
    "A",
    ...["B", "C", "D"].map((subject) => ({ subject, sendWindows: MORNINGS })),
  ]);
  await mutate("sequenceUpdate", { id: list.sequenceId, input: { readerPace } });
  const subscriberId = await dripline.addSubscriber(list, JO);
  await drain();
  return {
    ...dripline,
    list,
    subscriberId,
    got: () => dripline.subjectsTo(JO).join(""),
    steer: (name, args = {}) =>
      mutate(name, { subscriberId, sequenceId: list.sequenceId, ...args }),
    async press(index, page, fields = {}) {
      const response = await postForm(linkIn(mailTo(JO)[index], page), fields);
      await drain();
      return response.text();
    },
    async progress() {
      const text =
        "query ($id: ID!) { subscriber(id: $id) { sequences { status dueAt explanation nextFollowUp { subject } } } }";
      return (await query(text, { id: subscriberId })).subscriber.sequences[0];
    },
  };
}

test("a subscriber shows what comes next, when and why, at once after an edit; or why nothing will", async () => {
  const { list, subscriberId, progress, mutate, steer } = await course();
  await mutate("followUpUpdate", { id: list.followUpIds[1], input: { delay: 5 } });
  expect(await progress()).toEqual({
    status: "ACTIVE",
    nextFollowUp: { subject: "B" },
    dueAt: "2027-01-11T09:00:00.000Z",
    explanation: expect.stringMatching(
      /^5 days after .*Saturday is outside the window, so Monday 09:00\.$/,
    ),
  });

  await mutate("sequencePause", { id: list.sequenceId });
  expect((await progress()).explanation).toContain("sequence is paused");
  await steer("enrollmentPause");
  expect(await progress()).toMatchObject({ status: "PAUSED", dueAt: null });
  await mutate("subscriberUnsubscribe", { id: subscriberId, listId: list.id });
  expect(await progress()).toMatchObject({ status: "STOPPED", explanation: "They unsubscribed." });
});

test("one person can be paused, moved ahead, removed and restarted", async () => {
  const { list, steer, runFor, got } = await course();
  await steer("enrollmentPause");
  await runFor({ days: 7 });
  await steer("enrollmentSkip", { followUpId: list.followUpIds[2] });
  await steer("enrollmentResume");
  await runFor({ days: 1 });
  expect(got()).toBe("AC");

  await steer("enrollmentRemove");
  await runFor({ days: 7 });
  expect(got()).toBe("AC");
  await steer("enrollmentRestart");
  await runFor({ days: 7 });
  expect(got()).toBe("ACABCD");
});

test("the next lesson comes at the press of a button, never on a GET, and once however often it is pressed", async () => {
  const { mailTo, press, drain, runFor, got } = await course();
  const link = linkIn(mailTo(JO)[0], "next");
  expect(mailTo(JO)[0].HtmlBody).toContain(`href="${link}"`);
  expect(await (await fetch(link)).text()).toContain("Send me the next one now");
  await drain();
  expect(got()).toBe("A");

  await Promise.all([postForm(link), postForm(link)]);
  await press(0, "next");
  await press(0, "next");
  expect(got()).toBe("AB");
  await press(1, "next");
  expect(await press(0, "next")).toContain("You already have it");
  expect(got()).toBe("ABC");

  await runFor({ days: 1 });
  expect([got(), mailTo(JO)[3].receivedAt.toISOString()]).toEqual([
    "ABCD",
    "2027-01-05T09:00:00.000Z",
  ]);
  expect(mailTo(JO)[3].TextBody).not.toContain("/next/");
});

test("a break ends by itself or when the reader says, and they carry on from the same place", async () => {
  const { press, runFor, got, mailTo } = await course();
  await fetch(`${linkIn(mailTo(JO)[0], "break")}?choice=open`);
  await press(0, "break", { choice: "week" });
  expect(await press(0, "break", { choice: "week" })).toContain("11 January 2027");
  await runFor({ days: 7 });
  expect(got()).toBe("A");
  await runFor({ days: 1 });
  expect(got()).toBe("AB");

  await press(0, "break", { choice: "open" });
  await runFor({ days: 100 });
  await press(1, "break", { choice: "carry-on" });
  await press(1, "break", { choice: "carry-on" });
  await runFor({ hours: 20 });
  expect(got()).toBe("ABC");
});

test("a reader cannot set the pace where the author has not allowed it, or has paused them", async () => {
  expect((await course({ readerPace: false })).mailTo(JO)[0].TextBody).not.toMatch(
    /\/(next|break)\//,
  );

  const { list, press, steer, mutate, got } = await course();
  await steer("enrollmentPause");
  await press(0, "break", { choice: "carry-on" });
  expect(await press(0, "next")).toContain("not available");
  await steer("enrollmentResume");
  await mutate("sequenceUpdate", { id: list.sequenceId, input: { readerPace: false } });
  await press(0, "next");
  expect(got()).toBe("A");
});

test("the owner can see a reader's break, also one with an end date, and can end it", async () => {
  const { subscriberId: id, press, steer, query } = await course();
  const text = "query ($id: ID!) { subscriber(id: $id) { sequences { status onBreak } } }";
  const standing = async () => (await query(text, { id })).subscriber.sequences[0];
  await press(0, "break", { choice: "week" });
  expect(await standing()).toEqual({ status: "ACTIVE", onBreak: true });
  await steer("enrollmentResume");
  await steer("enrollmentPause");
  expect(await standing()).toEqual({ status: "PAUSED", onBreak: false });
});

test("someone who is paused and skips their last follow-up finishes the sequence", async () => {
  const { list, steer, mutate, db } = await course();
  const { id: finishTagId } = await mutate("tagCreate", { input: { name: "done" } });
  await mutate("sequenceUpdate", { id: list.sequenceId, input: { finishTagId } });
  await steer("enrollmentPause");
  for (let left = 3; left > 0; left--) await steer("enrollmentSkip");
  expect(await db.subscriberTag.count()).toBe(1);
});

test("a wish for the next one that nothing answered does not hurry a follow-up published later", async () => {
  const { list, press, mutate, addFollowUp, drain, got } = await course();
  await mutate("sequencePause", { id: list.sequenceId });
  await press(0, "next");
  for (const id of list.followUpIds.slice(1)) await mutate("followUpDelete", { id });
  await mutate("sequenceResume", { id: list.sequenceId });
  await drain();
  await addFollowUp(list.sequenceId, { subject: "E", sendWindows: MORNINGS });
  await drain();
  expect(got()).toBe("A");
});
