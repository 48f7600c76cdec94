import { expect, test } from "vitest";
import { startDripline } from "../../../testing/start-dripline.ts";
import { WEEKDAYS } from "../../../testing/workspace-client.ts";

const MORNINGS = [{ days: WEEKDAYS, from: "09:00", until: "10:00" }];

const local = (moment, timeZone) => moment.toLocaleString("sv-SE", { timeZone }).slice(5, 16);

test("a two-week course reaches each reader once, every weekday morning in their own zone", async () => {
  // New York's clocks go forward on 14 March, in the middle of the course.
  const { createList, addSubscriber, runFor, mailTo, query } = await startDripline({
    startAt: "2027-03-05T14:20:00Z",
  });
  const lessons = Array.from({ length: 10 }, (_, index) => ({
    subject: `Lesson ${index + 1}`,
    sendWindows: MORNINGS,
  }));
  const list = await createList({ timeZone: "Europe/Berlin" }, ["Welcome", ...lessons]);
  const zones = {
    "ny@example.com": "America/New_York",
    "tokyo@example.com": "Asia/Tokyo",
    "none@example.com": null,
  };
  for (const [email, timeZone] of Object.entries(zones))
    await addSubscriber(list, email, { timeZone });

  await runFor({ days: 30 });

  const days = ["08", "09", "10", "11", "12", "15", "16", "17", "18", "19"];
  for (const [email, zone] of Object.entries(zones)) {
    const [welcome, ...rest] = mailTo(email);
    expect([welcome.Subject, welcome.receivedAt]).toEqual([
      "Welcome",
      new Date("2027-03-05T14:20:00Z"),
    ]);
    expect(
      rest.map((mail) => [mail.Subject, local(mail.receivedAt, zone ?? "Europe/Berlin")]),
    ).toEqual(days.map((day, index) => [`Lesson ${index + 1}`, `03-${day} 09:00`]));
  }
  const { followUps } = (
    await query(
      "query ($id: ID!) { list(id: $id) { followUps { waitingCount counts { total sent } } } }",
      list,
    )
  ).list;
  expect(followUps).toEqual(Array(11).fill({ waitingCount: 0, counts: { total: 3, sent: 3 } }));
});

test("after an outage each person gets one overdue follow-up, and later ones keep their spacing", async () => {
  const { createList, addSubscriber, drain, wait, runFor, mailTo } = await startDripline();
  const list = await createList({}, [
    "Welcome",
    ...["A", "B", "C"].map((subject) => ({ subject, delay: 7 })),
  ]);
  await addSubscriber(list, "jo@example.com");
  await drain();

  await wait({ days: 22, hours: 1 });
  await runFor({ days: 30 });
  expect(mailTo("jo@example.com").map((mail) => local(mail.receivedAt, "UTC"))).toEqual([
    "01-04 15:20",
    "01-26 16:20",
    "02-02 16:20",
    "02-09 16:20",
  ]);
});

test("a follow-up whose window closes before it can go waits for the next opening, queued or not", async () => {
  const { createList, addSubscriber, moveClock, runFor, mailTo } = await startDripline({
    startAt: "2027-01-08T08:00:00Z",
  });
  const list = await createList({}, [{ subject: "Welcome", sendWindows: MORNINGS }]);
  await addSubscriber(list, "waiting@example.com");
  moveClock({ hours: 1, minutes: 59 });
  await addSubscriber(list, "queued@example.com");
  moveClock({ minutes: 1 });

  await runFor({ days: 7 });
  for (const email of ["waiting@example.com", "queued@example.com"]) {
    expect(mailTo(email).map((mail) => local(mail.receivedAt, "UTC"))).toEqual(["01-11 09:00"]);
  }
});

test("times are stored as the right instant although the server's zone is not UTC", async () => {
  const { createList, addSubscriber, drain, app } = await startDripline();
  await addSubscriber(await createList({}, ["Welcome", "Lesson"]), "jo@example.com");
  await drain();
  const { rows } = await app.pool.query(
    'SELECT date_part(\'epoch\', "dueAt") AS due FROM "Enrollment"',
  );
  expect(rows).toEqual([{ due: Date.parse("2027-01-05T15:20:00Z") / 1000 }]);
});
