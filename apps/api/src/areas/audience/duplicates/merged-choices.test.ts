import { expect, test } from "vitest";
import { linkIn, postForm } from "../../../testing/start-dripline.ts";
import { at, startPeople } from "../../../testing/start-people.ts";

/** Two addresses of one reader have had the first of two lessons. */
async function start() {
  const lessons = ["One", "Two"].map((subject) => ({ subject, body: "{{ preferences_url }}" }));
  const people = await startPeople({ followUps: lessons });
  const { list, add, mutate } = people;
  await mutate("sequenceUpdate", {
    id: list.sequenceId,
    input: { readerPace: true, endsOnReply: true },
  });
  const [kept, other] = [
    await add("kept", list, { name: "K", timeZone: "UTC" }),
    await add("other"),
  ];
  await people.drain();
  const mail = people.lastTo("other");
  return { ...people, kept, mail, mergeThem: () => people.merge(kept, other) };
}

test("a break outlasts a merge, and the link that began it still ends it", async () => {
  const { mail, mergeThem, wait, subjectsTo } = await start();
  await postForm(linkIn(mail, "break"), { choice: "open" });
  await mergeThem();
  await wait({ days: 9 });
  expect(subjectsTo(at("kept"))).toEqual(["One"]);
  await postForm(linkIn(mail, "break"), { choice: "carry-on" });
  await wait({ days: 1 });
  expect(subjectsTo(at("kept"))).toEqual(["One", "Two"]);
});

test("a week's break runs its course", async () => {
  const { mail, mergeThem, wait, subjectsTo } = await start();
  await postForm(linkIn(mail, "break"), { choice: "week" });
  await mergeThem();
  await wait({ days: 6 });
  expect(subjectsTo(at("kept"))).toEqual(["One"]);
  await wait({ days: 2 });
  expect(subjectsTo(at("kept"))).toEqual(["One", "Two"]);
});

test("a sequence that their reply ended stays ended", async () => {
  const { mail, mergeThem, reply, wait, subjectsTo } = await start();
  await reply(mail, "Thank you, I have booked the course.");
  await mergeThem();
  await wait({ days: 9 });
  expect(subjectsTo(at("kept"))).toEqual(["One"]);
});

test("the name and zone that the reader chose win over those that the owner gave", async () => {
  const { mail, mergeThem, db } = await start();
  await postForm(linkIn(mail, "preferences"), {
    action: "save",
    name: "Kim",
    timeZone: "Asia/Tokyo",
  });
  await mergeThem();
  expect(await db.subscriber.findMany()).toMatchObject([{ name: "Kim", timeZone: "Asia/Tokyo" }]);
});

test("a confirmed sign-up wins over one that is pending, and repeats no lesson", async () => {
  const { db, signUp, merge, drain, runFor, subjectsTo } = await startPeople({
    followUps: ["One", "Two"],
  });
  await signUp("kept");
  await postForm(await signUp("other"));
  await drain();
  const [kept, other] = await db.subscriber.findMany({ orderBy: { email: "asc" } });
  await merge(kept.id, other.id);
  await runFor({ days: 2 });
  expect(subjectsTo(at("kept")).slice(1)).toEqual(["Two"]);
});
