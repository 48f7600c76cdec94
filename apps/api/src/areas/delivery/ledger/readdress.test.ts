import { expect, test } from "vitest";
import { addCrowd } from "../../../testing/add-crowd.ts";
import { linkIn, postForm } from "../../../testing/start-dripline.ts";
import { at, startPeople } from "../../../testing/start-people.ts";
import { broadcastJobs } from "../../mailings/broadcasts/jobs.ts";

const RECEIPT = { from: "shop@example.com", to: [at("typo")], subject: "Receipt", body: "Thanks" };

/** The first of two lessons has failed on a typo. */
async function failedLesson() {
  const people = await startPeople({ followUps: ["One", "Two"] });
  people.postmark.suppress("broadcast", at("typo"), "HARD_BOUNCE");
  const id = await people.add("typo");
  await people.drain();
  const message = await people.messageTo("typo");
  expect(message.status).toBe("FAILED");
  return { ...people, id, retry: () => people.attempt("messageRetry", { ids: [message.id] }) };
}

test("a lesson that failed on a typo goes once, to the corrected address", async () => {
  const { id, edit, retry, runFor, subjectsTo } = await failedLesson();
  await edit(id, "right");
  await retry();
  await runFor({ days: 2 });
  expect(subjectsTo(at("right"))).toEqual(["One", "Two"]);
});

test.each([true, false])(
  "it goes once after a merge too (the other has had it: %s)",
  async (hasHadIt) => {
    const { id, add, merge, retry, drain, runFor, subjectsTo } = await failedLesson();
    const kept = await add("right");
    if (hasHadIt) await drain();
    await merge(kept, id);
    await retry();
    await runFor({ days: 2 });
    expect(subjectsTo(at("right"))).toEqual(["One", "Two"]);
  },
);

test("a waiting broadcast goes once to each person's present address", async () => {
  const { add, edit, merge, createList, mutate, schedule, drain, deliver } = await startPeople();
  const elsewhere = await createList();
  const [typo, twin, twinToo, other, kept] = [
    await add("typo"),
    await add("twin"),
    await add("twin+too"),
    await add("other"),
    await add("kept", elsewhere),
  ];
  await mutate("sendingPause", {}, "paused");
  await schedule();
  await drain();
  await edit(typo, "right");
  await merge(twin, twinToo);
  await merge(kept, other);
  await mutate("sendingResume", {}, "paused");
  expect(await deliver()).toEqual(["kept", "right", "twin"]);
});

test("a merge while a broadcast is still being written neither repeats nor skips it", async () => {
  const { app, db, list, add, merge, createList, schedule } = await startPeople();
  const elsewhere = await createList();
  const [early, earlyToo] = [await add("early"), await add("early-too")];
  await addCrowd(app, elsewhere, 5000);
  const [late, outsider] = [await add("late"), await add("outsider", elsewhere)];
  await schedule([list]);
  const [job] = broadcastJobs(app);
  while ((await db.message.count()) === 0) await job.run();
  expect(await db.message.count()).toBe(1);

  await merge(early, late);
  await merge(outsider, earlyToo);
  while (await job.run());
  expect((await db.message.findMany()).map((each) => each.subscriberId).sort()).toEqual(
    [early, outsider].sort(),
  );
});

test("scheduled transactional mail follows an edit, but a notice sent just before it does not", async () => {
  const { add, edit, mutate, clock, wait, subjectsTo } = await startPeople();
  const id = await add("typo");
  await mutate("emailSend", {
    input: { ...RECEIPT, sendAt: new Date(Number(clock.now()) + 3_600_000) },
  });
  await mutate("emailSend", { input: { ...RECEIPT, subject: "Your address is changing" } });
  await edit(id, "right");
  await wait({ seconds: 1 });
  await wait({ hours: 1 });
  expect([subjectsTo(at("typo")), subjectsTo(at("right"))]).toEqual([
    ["Your address is changing"],
    ["Receipt"],
  ]);
});

test("a waiting confirmation goes to the corrected address, and works there", async () => {
  const { db, list, edit, deliver, lastTo, broadcast } = await startPeople();
  await postForm(list.formUrl, { email: at("typo") });
  await edit((await db.subscriber.findFirst()).id, "right");
  expect(await deliver()).toEqual(["right"]);
  await postForm(linkIn(lastTo("right"), "confirm"));
  expect(await broadcast()).toEqual(["right"]);
});

test("the ledger keeps no reader's link that an author put in a subject", async () => {
  const { add, deliver, db, lastTo } = await startPeople({
    followUps: ["See {{ preferences_url }}"],
  });
  await add("ann");
  await deliver();
  expect(lastTo("ann").Subject).toMatch(/preferences\/[\w-]{80}/);
  expect((await db.message.findFirst()).subject).toMatch(/preferences\/\[removed]$/);
});
