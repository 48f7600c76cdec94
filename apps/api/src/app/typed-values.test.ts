import { expect, test } from "vitest";
import { startDripline } from "../testing/start-dripline.ts";

test.each([
  ["typed as EST is New York's, with summer time", false, "13:00"],
  ["stored as EST by an earlier version still works", true, "14:00"],
])("a zone %s", async (_name, isStored, utcTime) => {
  const { createList, addSubscriber, wait, db } = await startDripline();
  const days = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"];
  const list = await createList({ timeZone: "EST" }, [
    {
      subject: "In July",
      delay: 185,
      delayUnit: "DAYS",
      sendWindows: [{ days, from: "9am", until: "9:05" }],
    },
  ]);
  if (isStored) await db.list.updateMany({ data: { timeZone: "EST" } });
  await addSubscriber(list, "jo@example.com");
  await wait({ minutes: 1 });
  const { dueAt } = await db.enrollment.findFirst();
  expect(dueAt.toISOString()).toMatch(new RegExp(`^2027-07-..T${utcTime}`));
});

test("the API stores what people type in one spelling, and names what is ambiguous", async () => {
  const { createList, addSubscriber, mutate, attempt, query, db } = await startDripline();
  const ids = {};
  for (const [label, type] of Object.entries({ score: "NUMBER", born: "DATE", paid: "BOOLEAN" }))
    ids[label] = (await mutate("fieldCreate", { input: { label, type } })).id;
  const list = await createList({ brandColor: "#f50", thankYouUrl: "example.com/thanks" });
  expect(await db.list.findFirst()).toMatchObject({
    brandColor: "#ff5500",
    thankYouUrl: "https://example.com/thanks",
  });

  await addSubscriber(list, "\u200bmailto:jo@example.com", {
    fields: { score: "12,5", born: "23.04.1990", paid: "ja" },
  });
  expect(await db.subscriber.findFirst()).toMatchObject({
    email: "jo@example.com",
    fields: { score: 12.5, born: "1990-04-23", paid: true },
  });

  const segment = (values) => ({
    input: {
      name: "Typed",
      filter: {
        match: "ALL",
        conditions: Object.entries(values).map(([key, value]) => ({
          subject: "FIELD",
          operator: "IS",
          targetId: ids[key],
          value,
        })),
      },
    },
  });
  const saved = await mutate(
    "segmentCreate",
    segment({ score: "12,50", born: "23 April 1990", paid: "✓" }),
    "id filter { conditions { value } }",
  );
  expect(saved.filter.conditions.map(({ value }) => value)).toEqual(["12.5", "1990-04-23", "true"]);
  expect(
    await query(`{ subscribers(selection: { segmentId: "${saved.id}" }) { totalCount } }`),
  ).toEqual({ subscribers: { totalCount: 1 } });
  const { userErrors } = await attempt(
    "segmentCreate",
    segment({ score: "1,234", born: "04/05/1990" }),
  );
  expect(userErrors.map(({ message }) => message).join()).toMatch(
    /1234 or 1\.234.*4 May 1990 or 5 April 1990/,
  );
});
