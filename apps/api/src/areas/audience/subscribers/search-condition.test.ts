import { domainToASCII, domainToUnicode } from "node:url";
import { Prisma } from "@dripline/db";
import fc from "fast-check";
import { expect, test } from "vitest";
import { startDripline } from "../../../testing/start-dripline.ts";
import { searchCondition } from "./search-condition.ts";

test("a search finds any script in any case, and one or two plain letters find beginnings", async () => {
  const { createList, addSubscriber, query } = await startDripline();
  const list = await createList();
  const names = ["Jo Müller", "Ольга Смирнова", "田中 太郎", "Banjo 303274", "é\\_100%", "éxx100"];
  for (const [index, name] of names.entries())
    await addSubscriber(list, `reader${index}@example.com`, { name });
  const found = async (selection) =>
    (
      await query(
        "query ($selection: SubscriberSelection) { subscribers(selection: $selection) { nodes { name } } }",
        { selection },
      )
    ).subscribers.nodes.map(({ name }) => names.indexOf(name));

  const searches = ["MÜLL", "ü", "смирн", "中", "jo", "JO ", "njo", "É\\_", "é%"];
  expect(await Promise.all(searches.map((search) => found({ search })))).toEqual([
    [0],
    [0],
    [1],
    [2],
    [0],
    [0],
    [3],
    [4],
    [],
  ]);

  const named = (operator, value) =>
    found({ filter: { match: "ALL", conditions: [{ subject: "NAME", operator, value }] } });
  expect(await named("CONTAINS", "jo")).toEqual([3, 0]);
  expect(await named("IS", "jo müller")).toEqual([0]);
  expect(await named("DOES_NOT_CONTAIN", "reader")).toHaveLength(names.length);
});

const ANN = "ann@xn--bcher-kva.example";
const FIND =
  "query ($selection: SubscriberSelection) { subscribers(selection: $selection) { nodes { email } } }";
const where = (condition) => ({ filter: { match: "ALL", conditions: [condition] } });

test("an address in punycode is found as people spell it, wherever one can search", async () => {
  const { createList, addSubscriber, query, mutate, drain, db } = await startDripline();
  const list = await createList({}, ["Gru\u0308ße"]);
  const id = await addSubscriber(list, "ann@bücher.example");
  await addSubscriber(await createList(), "ann@bucher.example");
  await drain();
  for (const email of [ANN, "ann@bucher.example"])
    await mutate("suppressionAdd", { input: { email } });
  const found = async (selection) => (await query(FIND, { selection })).subscribers.nodes;

  const whole = [
    "ann@bücher.example",
    "mailto:ANN@BU\u0308CHER.example",
    "\u200bａｎｎ＠bücher.example",
    ANN,
  ];
  for (const search of [...whole, "bücher", "ÜCH", "ann@büc", "xn--"]) {
    const operator = whole.includes(search) ? "IS" : "CONTAINS";
    expect(await found({ search }), search).toEqual([{ email: ANN }]);
    expect(await found(where({ subject: "EMAIL", operator, value: search }))).toEqual([
      { email: ANN },
    ]);
    expect(
      await query(
        "query ($search: String) { suppressions(search: $search) { totalCount nodes { email } } messages(search: $search) { totalCount } }",
        { search },
      ),
    ).toEqual({
      suppressions: { totalCount: 1, nodes: [{ email: ANN }] },
      messages: { totalCount: 1 },
    });
  }
  expect(await query('{ messages(search: "GRÜSSE") { totalCount } }')).toEqual({
    messages: { totalCount: 1 },
  });
  expect(await found({ search: "\u200b" })).toEqual([]);

  await mutate("subscriberBulkUnsubscribe", { selection: { search: whole[0] } });
  await drain();
  expect(await db.membership.findMany({ where: { status: "UNSUBSCRIBED" } })).toMatchObject([
    { subscriberId: id },
  ]);
});

test("names, text fields and tags are the same in any composition, width and case", async () => {
  const { createList, addSubscriber, query, mutate, attempt, db } = await startDripline();
  const list = await createList();
  const field = await mutate("fieldCreate", { input: { label: "Town", type: "TEXT" } });
  const spellings = [
    ["Jose\u0301", "JOSÉ"],
    ["Zoë", "zoe\u0308"],
    ["Ｍａｘ５０％", "max50%"],
    ["Kim", "ＫＩＭ"],
    ["ｶﾞｲﾄﾞ", "ガイド"],
    ["Οδός", "ΟΔΌΣ"],
    ["Strasse", "Straße"],
  ];
  for (const [index, [name]] of spellings.entries())
    await addSubscriber(list, `r${index}@example.com`, {
      name,
      fields: { town: name },
      tags: [name],
    });

  for (const [index, [name, value]] of spellings.entries()) {
    const conditions = ["IS", "CONTAINS"].flatMap((operator) => [
      where({ subject: "NAME", operator, value }),
      where({ subject: "FIELD", targetId: field.id, operator, value }),
    ]);
    for (const selection of [{ search: value }, ...conditions])
      expect((await query(FIND, { selection })).subscribers.nodes, value).toEqual([
        { email: `r${index}@example.com` },
      ]);
    const { tags } = await query(
      "query ($value: String) { tags(search: $value) { nodes { name } } }",
      { value },
    );
    expect(tags.nodes).toEqual([{ name }]);
    expect((await attempt("tagCreate", { input: { name: value } })).userErrors).toHaveLength(1);
  }
  await addSubscriber(list, "all@example.com", { tags: [...spellings.flat(), "new", "ＮＥＷ"] });
  expect(await db.tag.count()).toBe(spellings.length + 1);
});

test("two tags that an earlier version let read the same each keep their name", async () => {
  const { createList, addSubscriber, mutate, db } = await startDripline();
  await mutate("tagCreate", { input: { name: "VIP" } });
  const { workspaceId } = await db.tag.findFirst();
  const wide = await db.tag.create({ data: { workspaceId, name: "ＶＩＰ", key: "ｖｉｐ" } });
  await addSubscriber(await createList(), "jo@example.com", { tags: ["ＶＩＰ"] });
  expect(await db.subscriberTag.findMany()).toMatchObject([{ tagId: wide.id }]);
});

test("the database decodes any domain as Node does, and never fails on one", async () => {
  const { db } = await startDripline();
  const label = fc.string({
    unit: fc.constantFrom(..."ab1-üéßжя中文한😀"),
    minLength: 1,
    maxLength: 15,
  });
  const domains = fc
    .sample(fc.tuple(label, label), { seed: 1, numRuns: 500 })
    .map((labels) => domainToASCII(labels.join(".")))
    .filter(Boolean);
  const decode = async (all) =>
    (await db.$queryRaw`SELECT unicode_address('a@' || unnest(${all}::text[])) AS text`).map(
      ({ text }) => text.slice(2),
    );
  expect(await decode(domains)).toEqual(domains.map((domain) => domainToUnicode(domain)));
  const broken = fc.sample(fc.stringMatching(/^xn--[a-z9_-]{0,59}$/), { seed: 1, numRuns: 500 });
  expect(await decode([...broken, `xn--${"9".repeat(59)}`])).toHaveLength(501);
});

test.each([
  ["reader", /Subscriber_search"/],
  ["jo", /Subscriber_search"/],
  ["bücher", /Subscriber_search_accented/],
])("a search for %s can use its index", async (search, index) => {
  const { db } = await startDripline();
  // On an empty table either index would do.
  if (search === "bücher") await db.$executeRaw`DROP INDEX "Subscriber_search"`;
  const [, plan] = await db.$transaction([
    db.$executeRaw`SET LOCAL enable_seqscan = off`,
    db.$queryRaw(Prisma.sql`EXPLAIN SELECT FROM "Subscriber" s WHERE ${searchCondition(search)}`),
  ]);
  expect(plan.map((row) => row["QUERY PLAN"]).join("\n")).toMatch(index);
});
