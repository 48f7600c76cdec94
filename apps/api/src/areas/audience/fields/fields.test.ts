import fc from "fast-check";
import { expect, test } from "vitest";
import { linkIn, postForm, startDripline } from "../../../testing/start-dripline.ts";
import { fieldKeyFor, parseFieldValue } from "./field-values.ts";

async function withFields() {
  const dripline = await startDripline();
  const ids = {};
  for (const [label, type] of [
    ["Town <b>", "TEXT"],
    ["Level", "NUMBER"],
    ["Exam date", "DATE"],
    ["Paid", "BOOLEAN"],
  ]) {
    const { id, key } = await dripline.mutate("fieldCreate", { input: { label, type } }, "id key");
    ids[key] = id;
  }
  return { ...dripline, ids };
}

test("any label gives a key that a template can use", () => {
  expect(["Date of birth", "Größe", "2nd phone", "名前"].map(fieldKeyFor)).toEqual([
    "date_of_birth",
    "gro_e",
    "field_2nd_phone",
    "field",
  ]);
  fc.assert(
    fc.property(fc.string({ unit: "grapheme", maxLength: 100 }), (label) =>
      /^[a-z][a-z0-9_]{0,63}$/.test(fieldKeyFor(label)),
    ),
    { seed: 4 },
  );
});

test.each([
  ["NUMBER", " -3.5 ", -3.5],
  ["NUMBER", "1,234", undefined],
  ["NUMBER", "1e999", undefined],
  ["DATE", "2028-02-29", "2028-02-29"],
  ["DATE", "2027-02-29", undefined],
  ["DATE", "01/02/2027", undefined],
  ["BOOLEAN", "Yes", true],
  ["BOOLEAN", false, false],
  ["TEXT", "  ", null],
  ["TEXT", { nested: 1 }, undefined],
])("a %s field reads %j as %j", (type, given, value) => {
  expect(parseFieldValue(type, given).value).toBe(value);
});

test("values keep their type from the API to a template, along with tags", async () => {
  const { createList, addSubscriber, mutate, attempt, drain, postmark } = await withFields();
  const body =
    "{{ fields.level | plus: 1 }} {% if fields.paid %}paid{% else %}free{% endif %} {{ fields.town_b }}{% if tags contains 'VIP' %}!{% endif %}";
  const list = await createList({}, [{ subject: "Hi", body, format: "TEXT" }]);
  const id = await addSubscriber(list, "jo@example.com", {
    fields: { level: "2", paid: false, town_b: "Leeds" },
    tags: ["VIP", "vip"],
  });
  await drain();
  expect(postmark.accepted[0].TextBody).toMatch(/^3 free Leeds!/);

  const refused = await attempt("subscriberUpdate", {
    id,
    input: { name: "Jo", fields: { level: "two", nope: 1 } },
  });
  expect(refused.userErrors.map((error) => error.field)).toEqual(["fields.level", "fields.nope"]);
  expect(
    await mutate(
      "subscriberUpdate",
      { id, input: { fields: { town_b: null, paid: true } } },
      "name fields tags { name subscriberCount }",
    ),
  ).toEqual({
    name: null,
    fields: { level: 2, paid: true },
    tags: [{ name: "VIP", subscriberCount: 1 }],
  });
});

test("a form asks for its list's fields and takes no others, and a known address changes only by confirming", async () => {
  const { ids, createList, addSubscriber, query, drain, mailTo, db } = await withFields();
  const list = await createList({ formFieldIds: [ids.town_b, ids.exam_date] });
  await addSubscriber(await createList(), "jo@example.com", {
    fields: { town_b: "Leeds", level: 1 },
  });
  const { htmlSnippet } = (await query("query ($id: ID!) { list(id: $id) { htmlSnippet } }", list))
    .list;
  for (const form of [htmlSnippet, await (await fetch(list.formUrl)).text()]) {
    expect(form).toMatch(/Town &lt;b&gt;.*name="fields.town_b".*name="fields.exam_date"/s);
  }

  const bad = await postForm(list.formUrl, { email: "jo@example.com", "fields.exam_date": "soon" });
  expect(await bad.text()).toContain('id="fields.exam_date-error"');
  await postForm(list.formUrl, {
    email: "jo@example.com",
    "fields.town_b": "York",
    "fields.paid": "yes",
  });
  await drain();
  expect((await db.subscriber.findFirst()).fields).toEqual({ town_b: "Leeds", level: 1 });
  await postForm(linkIn(mailTo("jo@example.com")[0], "confirm"));
  expect((await db.subscriber.findFirst()).fields).toEqual({ town_b: "York", level: 1 });
});

test("deleting a field removes its values and takes it off forms", async () => {
  const { ids, createList, addSubscriber, mutate, query } = await withFields();
  await addSubscriber(await createList({ formFieldIds: [ids.level] }), "jo@example.com", {
    fields: { level: 1, paid: true },
  });
  await mutate("fieldDelete", { id: ids.level });
  expect(
    await query("{ subscribers { nodes { fields } } lists { nodes { formFields { key } } } }"),
  ).toEqual({
    subscribers: { nodes: [{ fields: { paid: true } }] },
    lists: { nodes: [{ formFields: [] }] },
  });
});

test("a field cannot be renamed to another's name, but can change the case of its own", async () => {
  const { ids, attempt, mutate, db } = await withFields();
  const clash = await attempt("fieldUpdate", { id: ids.level, input: { label: "paid" } });
  expect(clash.userErrors).toMatchObject([{ code: "ALREADY_EXISTS", field: "label" }]);
  expect(await db.field.findUnique({ where: { id: ids.level } })).toMatchObject({ label: "Level" });
  expect(
    await mutate("fieldUpdate", { id: ids.level, input: { label: "LEVEL" } }, "label"),
  ).toEqual({ label: "LEVEL" });
});
