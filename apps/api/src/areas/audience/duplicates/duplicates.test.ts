import { expect, test } from "vitest";
import { linkIn, postForm, startDripline } from "../../../testing/start-dripline.ts";
import { intendedDomain } from "./mistyped-domains.ts";

test.each([
  ["gmial.com", "gmail.com"],
  ["gmail.con", "gmail.com"],
  ["hotmai.com", "hotmail.com"],
  ["yahooo.com", "yahoo.com"],
  ["ymail.com", null],
  ["hotmail.be", null],
  ["example.com", null],
])("%s is a slip for %s", (domain, intended) => {
  expect(intendedDomain(domain)).toBe(intended);
});

test("likely pairs are found with the better address first, until they are dismissed", async () => {
  const { createList, addSubscriber, query, mutate } = await startDripline();
  const list = await createList();
  const emails = [
    "jo.doe@gmail.com",
    "jodoe@googlemail.com",
    "al+news@example.com",
    "al@example.com",
    "cy@hotmial.com",
    "cy@hotmail.com",
    "a.b@example.com",
    "ab@example.com",
  ];
  const ids = [];
  for (const email of emails) ids.push(await addSubscriber(list, email));
  const pairs = async () =>
    (
      await query(
        "{ duplicates { nodes { subscriber { email } otherSubscriber { email } reason } } }",
      )
    ).duplicates.nodes.map(
      (pair) => `${pair.subscriber.email} ${pair.otherSubscriber.email} ${pair.reason}`,
    );

  expect(await pairs()).toEqual([
    "cy@hotmail.com cy@hotmial.com MISTYPED_DOMAIN",
    "al@example.com al+news@example.com PLUS_TAG",
    "jo.doe@gmail.com jodoe@googlemail.com GMAIL_DOTS",
  ]);
  await mutate("duplicateDismiss", { subscriberId: ids[3], otherSubscriberId: ids[2] });
  expect(await pairs()).toHaveLength(2);
});

test("a merge keeps history, progress and the stricter consent, and old links speak for the one kept", async () => {
  const { createList, addSubscriber, mutate, runFor, subjectsTo, mailTo, db } =
    await startDripline();
  const [course, news] = [
    await createList({ name: "Course" }, ["A", "B", "C", "D"]),
    await createList({ name: "News" }),
  ];
  const otherSubscriberId = await addSubscriber(course, "jo+x@example.com", {
    name: "Jo",
    tags: ["early"],
  });
  await addSubscriber(news, "jo+x@example.com");
  await mutate("subscriberUnsubscribe", { id: otherSubscriberId, listId: news.id });
  await runFor({ days: 1 });
  const subscriberId = await addSubscriber(course, "jo@example.com");
  await addSubscriber(news, "jo@example.com");

  const merged = await mutate(
    "subscriberMerge",
    { subscriberId, otherSubscriberId },
    "email name tags { name } memberships { status consents { totalCount } }",
  );
  expect(merged).toEqual({
    email: "jo@example.com",
    name: "Jo",
    tags: [{ name: "early" }],
    memberships: [
      { status: "ACTIVE", consents: { totalCount: 2 } },
      { status: "UNSUBSCRIBED", consents: { totalCount: 4 } },
    ],
  });
  await runFor({ days: 1 });
  await postForm(linkIn(mailTo("jo+x@example.com")[0], "unsubscribe"));
  await runFor({ days: 5 });
  expect([subjectsTo("jo+x@example.com"), subjectsTo("jo@example.com")]).toEqual([
    ["A", "B"],
    ["C"],
  ]);
  expect(await db.message.count({ where: { subscriberId, status: "SENT" } })).toBe(3);
});
