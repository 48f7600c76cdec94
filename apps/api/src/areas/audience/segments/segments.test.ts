import { expect, test } from "vitest";
import { startDripline } from "../../../testing/start-dripline.ts";
import { OPPOSITES } from "./comparisons.ts";

/** `old` signed up ten days ago and has finished the course; `new` is in it; `bare` never confirmed. */
async function audience() {
  const dripline = await startDripline();
  const { mutate, addSubscriber } = dripline;
  const field = async (label, type) => (await mutate("fieldCreate", { input: { label, type } })).id;
  const ids = {
    town: await field("Town", "TEXT"),
    level: await field("Level", "NUMBER"),
    exam: await field("Exam", "DATE"),
    paid: await field("Paid", "BOOLEAN"),
  };
  ids.tag = (await mutate("tagCreate", { input: { name: "vip" } })).id;
  const list = await dripline.createList({}, ["Welcome", "Lesson"]);

  await addSubscriber(list, "old@example.com", {
    name: "Émile",
    tags: ["VIP"],
    fields: { town: "St. 100% O'Neil", level: 10, exam: "2027-01-10", paid: true },
  });
  await dripline.runFor({ days: 10 });
  await addSubscriber(list, "new@example.org", {
    fields: { town: "Leeds", level: 9, exam: "2027-06-01", paid: false },
  });
  await mutate("subscribe", { input: { listKey: list.publicKey, email: "bare@example.com" } });
  await dripline.drain();

  async function matching(conditions, match = "ALL") {
    const { subscribers } = await dripline.query(
      "query ($selection: SubscriberSelection) { subscribers(selection: $selection) { totalCount nodes { email } } }",
      { selection: { filter: { match, conditions } } },
    );
    expect(subscribers.totalCount).toBe(subscribers.nodes.length);
    return subscribers.nodes.map(({ email }) => email.split("@")[0]).sort();
  }
  return { ...dripline, ids, list, matching };
}

test("each condition picks the right people, and its negative picks exactly the rest", async () => {
  const { ids, list, matching } = await audience();
  const cases = [
    ["LIST", "IS", list.id, null, ["new", "old"]],
    ["LIST", "IS", list.id, "PENDING", ["bare"]],
    ["TAG", "IS", ids.tag, null, ["old"]],
    ["EMAIL", "CONTAINS", null, ".ORG", ["new"]],
    ["NAME", "IS", null, "éMILE", ["old"]],
    ["NAME", "IS_SET", null, null, ["old"]],
    ["FIELD", "CONTAINS", ids.town, "% o'n", ["old"]],
    ["FIELD", "CONTAINS", ids.town, "_", []],
    ["FIELD", "IS", ids.town, "'; DROP TABLE x; --", []],
    ["FIELD", "GREATER_THAN", ids.level, "9.5", ["old"]],
    ["FIELD", "LESS_THAN", ids.level, "10", ["new"]],
    ["FIELD", "IS", ids.level, "9.0", ["new"]],
    ["FIELD", "BEFORE", ids.exam, "2027-06-01", ["old"]],
    ["FIELD", "WITHIN_DAYS", ids.exam, "7", ["old"]],
    ["FIELD", "IS", ids.paid, "false", ["new"]],
    ["FIELD", "IS_SET", ids.paid, null, ["new", "old"]],
    ["SIGNED_UP", "IS", null, "2027-01-04", ["old"]],
    ["SIGNED_UP", "AFTER", null, "2027-01-04", ["bare", "new"]],
    ["SIGNED_UP", "WITHIN_DAYS", null, "3", ["bare", "new"]],
    ["SEQUENCE", "IS", list.sequenceId, null, ["new", "old"]],
    ["SEQUENCE", "IS", list.sequenceId, "COMPLETED", ["old"]],
    ["RECEIVED", "IS", list.followUpIds[1], null, ["old"]],
    ["RECEIVED", "WITHIN_DAYS", null, "3", ["new"]],
  ];

  for (const [subject, operator, targetId, value, expected] of cases) {
    const label = `${subject} ${operator} ${value}`;
    expect(await matching([{ subject, operator, targetId, value }]), label).toEqual(expected);
    const negative = Object.keys(OPPOSITES).find((each) => OPPOSITES[each] === operator);
    if (!negative) continue;
    const rest = ["bare", "new", "old"].filter((name) => !expected.includes(name));
    expect(
      await matching([{ subject, operator: negative, targetId, value }]),
      `not ${label}`,
    ).toEqual(rest);
  }

  const two = [
    { subject: "TAG", operator: "IS", targetId: ids.tag },
    { subject: "EMAIL", operator: "CONTAINS", value: "bare" },
  ];
  expect([await matching(two, "ALL"), await matching(two, "ANY")]).toEqual([[], ["bare", "old"]]);
});

test("a condition that makes no sense is refused at its part", async () => {
  const { ids, attempt, addWorkspace } = await audience();
  const foreignTag = (
    await (await addWorkspace("Other")).mutate("tagCreate", { input: { name: "theirs" } })
  ).id;
  const refusals = [
    [{ subject: "TAG", operator: "IS" }, "targetId"],
    [{ subject: "TAG", operator: "IS_NOT", targetId: foreignTag }, "targetId"],
    [{ subject: "TAG", operator: "BEFORE", targetId: ids.tag }, "operator"],
    [{ subject: "FIELD", operator: "GREATER_THAN", targetId: ids.level, value: "many" }, "value"],
    [{ subject: "SIGNED_UP", operator: "WITHIN_DAYS", value: "-1" }, "value"],
    [{ subject: "EMAIL", operator: "CONTAINS", value: " " }, "value"],
  ];
  for (const [condition, part] of refusals) {
    const { userErrors } = await attempt("segmentCreate", {
      input: { name: "Bad", filter: { match: "ALL", conditions: [condition] } },
    });
    expect(userErrors).toMatchObject([{ field: `filter.conditions.0.${part}` }]);
  }
});

test("a segment follows its people, and keeps its tag from being deleted", async () => {
  const { ids, mutate, attempt, query, db } = await audience();
  const filter = {
    match: "ALL",
    conditions: [{ subject: "TAG", operator: "IS_NOT", targetId: ids.tag }],
  };
  const { id } = await mutate("segmentCreate", { input: { name: "Ordinary", filter } });
  await mutate("subscriberTag", {
    id: (await db.subscriber.findFirst({ where: { email: "new@example.org" } })).id,
    tags: ["vip"],
  });

  const { segment } = await query(
    "query ($id: ID!) { segment(id: $id) { subscribers { totalCount } filter { conditions { targetName } } } }",
    { id },
  );
  expect(segment).toEqual({
    subscribers: { totalCount: 1 },
    filter: { conditions: [{ targetName: "vip" }] },
  });
  expect((await attempt("tagDelete", { id: ids.tag })).userErrors).toMatchObject([
    { message: expect.stringContaining("“Ordinary”") },
  ]);
  await mutate("segmentDelete", { id });
  expect(await mutate("tagDelete", { id: ids.tag })).toBe(ids.tag);
});
