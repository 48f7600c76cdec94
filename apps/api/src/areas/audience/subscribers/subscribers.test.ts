import { expect, test } from "vitest";
import { addCrowd } from "../../../testing/add-crowd.ts";
import { linkIn, postForm, startDripline } from "../../../testing/start-dripline.ts";

const PAGE = `query ($id: ID!, $search: String, $status: MembershipStatus, $after: String) { list(id: $id) {
  subscriberCounts { active pending unsubscribed }
  subscribers(first: 10, search: $search, status: $status, after: $after) {
    totalCount pageInfo { hasNextPage endCursor } nodes { email } } } }`;

test("an address is on a list once, whatever its case, even when callers race", async () => {
  const { createList, attempt, drain, subjectsTo } = await startDripline();
  const list = await createList({}, ["Welcome"]);
  const spellings = [
    "jo@bücher.example",
    "JO@Bücher.example",
    " jo@xn--bcher-kva.example",
    "Jo@BÜCHER.example",
  ];

  const answers = await Promise.all(
    spellings.map((email) => attempt("subscriberAdd", { listId: list.id, input: { email } })),
  );
  await drain();

  const refusal = {
    code: "ALREADY_EXISTS",
    field: "email",
    message: "This address is already on the list.",
  };
  expect(answers.flatMap((answer) => answer.userErrors)).toEqual([refusal, refusal, refusal]);
  expect(subjectsTo("jo@xn--bcher-kva.example")).toEqual(["Welcome"]);
});

test("a refused add leaves the subscriber's details alone", async () => {
  const { createList, addSubscriber, attempt, db } = await startDripline();
  const list = await createList();
  await addSubscriber(list, "jo@example.com", { name: "Jo" });
  await attempt("subscriberAdd", {
    listId: list.id,
    input: { email: "jo@example.com", name: "Other" },
  });
  expect(await db.subscriber.findMany()).toMatchObject([{ name: "Jo" }]);
});

test("pages hold everyone once, newest first, while people come and go", async () => {
  const { app, createList, addSubscriber, query } = await startDripline();
  const list = await createList();
  const emails = await addCrowd(app, list, 25);

  const seen = [];
  for (let after = null, more = true; more;) {
    const { subscribers } = (await query(PAGE, { id: list.id, after })).list;
    seen.push(...subscribers.nodes.map((node) => node.email));
    ({ endCursor: after, hasNextPage: more } = subscribers.pageInfo);
    await addSubscriber(list, `late${seen.length}@example.com`);
  }
  expect(seen).toEqual(emails.toReversed());
});

test("search finds parts of names and addresses in any case, and takes wildcards as text", async () => {
  const { createList, addSubscriber, query } = await startDripline();
  const [list, other] = [await createList(), await createList()];
  await addSubscriber(list, "a_b@example.com", { name: "Émile Zola" });
  await addSubscriber(list, "axb@example.com", { name: "100% Sure" });
  await addSubscriber(other, "emile@example.com", { name: "Émile Elsewhere" });
  const found = async (search) => (await query(PAGE, { id: list.id, search })).list.subscribers;

  expect(await found("éMILE")).toMatchObject({
    totalCount: 1,
    nodes: [{ email: "a_b@example.com" }],
  });
  expect((await found("A_B")).nodes).toEqual([{ email: "a_b@example.com" }]);
  expect((await found("%")).nodes).toEqual([{ email: "axb@example.com" }]);
});

test("counts follow sign-ups, unsubscribes and deletions, also once they are compacted", async () => {
  const { createList, addSubscriber, mutate, query, wait, db } = await startDripline();
  const list = await createList();
  const [left, deleted] = [
    await addSubscriber(list, "a@example.com"),
    await addSubscriber(list, "b@example.com"),
  ];
  await addSubscriber(list, "c@example.com");
  await mutate("subscribe", { input: { listKey: list.publicKey, email: "d@example.com" } });
  await mutate("subscriberUnsubscribe", { id: left, listId: list.id });
  await mutate("subscriberDelete", { id: deleted });

  const expected = {
    subscriberCounts: { active: 1, pending: 1, unsubscribed: 1 },
    subscribers: { totalCount: 1, nodes: [{ email: "a@example.com" }] },
  };
  expect((await query(PAGE, { id: list.id, status: "UNSUBSCRIBED" })).list).toMatchObject(expected);
  await wait({ minutes: 2 });
  expect((await query(PAGE, { id: list.id, status: "UNSUBSCRIBED" })).list).toMatchObject(expected);
  expect(await db.total.count({ where: { name: { startsWith: "memberships." } } })).toBe(3);
});

test("an opt-out survives adding again, deleting, purging, and editing another address into it", async () => {
  const { createList, addSubscriber, attempt, mutate, wait, db } = await startDripline();
  const list = await createList();
  const id = await addSubscriber(list, "jo@example.com");
  const other = await addSubscriber(list, "other@example.com");
  await mutate("subscriberUnsubscribe", { id, listId: list.id });
  const input = { email: "jo@example.com" };
  const refusals = async () => [
    (await attempt("subscriberAdd", { listId: list.id, input })).userErrors[0]?.code,
    (await attempt("subscriberUpdate", { id: other, input })).userErrors[0]?.code,
  ];

  expect(await refusals()).toEqual(["NOT_ALLOWED", "ALREADY_EXISTS"]);
  await mutate("subscriberDelete", { id });
  expect(await refusals()).toEqual(["NOT_ALLOWED", "NOT_ALLOWED"]);
  await wait({ days: 31 });
  expect(await db.subscriber.count()).toBe(1);
  expect(await refusals()).toEqual(["NOT_ALLOWED", "NOT_ALLOWED"]);
});

test("someone deleted gets no mail; added again they start afresh, and their old link still works", async () => {
  const { createList, addSubscriber, mutate, drain, wait, mailTo, subjectsTo } =
    await startDripline();
  const list = await createList({}, ["Welcome", "Lesson"]);
  const id = await addSubscriber(list, "jo@example.com");
  await drain();
  await mutate("subscriberDelete", { id });
  await wait({ days: 3 });
  await addSubscriber(list, "jo@example.com");
  await drain();

  await postForm(linkIn(mailTo("jo@example.com")[0], "unsubscribe"));
  await wait({ days: 3 });
  expect(subjectsTo("jo@example.com")).toEqual(["Welcome", "Welcome"]);
});

test("mail that is queued when an address is corrected goes to the new address, once", async () => {
  const { createList, addSubscriber, mutate, drain, postmark } = await startDripline();
  const id = await addSubscriber(await createList({}, ["Welcome"]), "jo@exmaple.example");
  await mutate("subscriberUpdate", { id, input: { email: "jo@example.com" } });
  await drain();
  expect(postmark.accepted.map((mail) => mail.recipient)).toEqual(["jo@example.com"]);
});

test("correcting a suppressed address lets its sequence carry on", async () => {
  const { createList, addSubscriber, mutate, drain, runFor, subjectsTo } = await startDripline();
  const id = await addSubscriber(await createList({}, ["Welcome", "Lesson"]), "jo@exmaple.example");
  await drain();
  await mutate("suppressionAdd", { input: { email: "jo@exmaple.example" } });
  await mutate("subscriberUpdate", { id, input: { email: "jo@example.com" } });
  await runFor({ days: 2 });
  expect(subjectsTo("jo@example.com")).toEqual(["Lesson"]);
});

test("an opt-out stays with an address that is edited into another", async () => {
  const { createList, addSubscriber, mutate, attempt } = await startDripline();
  const list = await createList();
  const id = await addSubscriber(list, "jo@example.com");
  await mutate("subscriberUnsubscribe", { id, listId: list.id });
  await mutate("subscriberUpdate", { id, input: { email: "new@example.com" } });
  const again = await attempt("subscriberAdd", {
    listId: list.id,
    input: { email: "jo@example.com" },
  });
  expect(again.userErrors).toMatchObject([{ code: "NOT_ALLOWED" }]);
});
