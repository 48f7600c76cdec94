import { expect, test } from "vitest";
import { startDripline } from "../../../../testing/start-dripline.ts";

const ORDER =
  "query ($sequenceId: ID!) { sequence(id: $sequenceId) { followUps { subject position } } }";

test("a new follow-up is a draft that nobody gets, and the first has no delay", async () => {
  const { createList, addSubscriber, mutate, wait, postmark } = await startDripline();
  const list = await createList();
  const create = (subject) =>
    mutate(
      "followUpCreate",
      { sequenceId: list.sequenceId, input: { subject } },
      "published delay delayUnit format",
    );

  expect(await create("First")).toEqual({
    published: false,
    delay: 0,
    delayUnit: "DAYS",
    format: "MARKDOWN",
  });
  expect(await create("Second")).toMatchObject({ delay: 1 });
  await addSubscriber(list, "jo@example.com");
  await wait({ days: 3 });
  expect(postmark.accepted).toEqual([]);
});

test("bad input is refused at its field, a template error names its line, and nothing changes", async () => {
  const { createList, attempt, db } = await startDripline();
  const [id] = (await createList({}, ["Welcome"])).followUpIds;
  const before = await db.followUp.findMany();
  const refusals = [
    [{ body: "One\nTwo\n{% if name %}never closed" }, "body", /^Line 3: /],
    [{ body: "One\n{{ name | no_such_filter }}" }, "body", /^Line 2: /],
    [{ body: "{% for n in (1..1000000000) %}x{% endfor %}" }, "body", /./],
    [{ format: "MJML" }, "body", /./],
    [{ body: " " }, "body", /before you publish/],
    [{ subject: "{{ name" }, "subject", /./],
    [{ subject: null }, "subject", /required/],
    [{ delay: -1 }, "delay", /0 or more/],
    [{ delay: 4000 }, "delay", /3650 days/],
    [{ sendWindows: [{ days: [], from: "09:00" }] }, "sendWindows.0.days", /at least one day/],
    [{ sendWindows: [{ days: ["MONDAY"], from: "9xm" }] }, "sendWindows.0.from", /such as 09:00/],
    [
      { sendWindows: [{ days: ["MONDAY"], from: "09:00", until: "24:30" }] },
      "sendWindows.0.until",
      /24:00/,
    ],
  ];

  for (const [input, field, message] of refusals) {
    const { userErrors } = await attempt("followUpUpdate", { id, input });
    expect(userErrors[0], JSON.stringify(input)).toEqual({
      code: "INVALID",
      field,
      message: expect.stringMatching(message),
    });
  }
  expect(await db.followUp.findMany()).toEqual(before);
});

test("positions stay whole through racing creates, a delete and a reorder", async () => {
  const { createList, addFollowUp, attempt, mutate, query } = await startDripline();
  const { sequenceId } = await createList();
  const [a, b, c] = await Promise.all(
    ["A", "B", "C"].map((subject) => addFollowUp(sequenceId, { subject })),
  );
  const order = async () => (await query(ORDER, { sequenceId })).sequence.followUps;
  expect((await order()).map((each) => each.position)).toEqual([0, 1, 2]);

  await mutate("followUpDelete", { id: b });
  for (const followUpIds of [[c], [c, c], [c, b, a]]) {
    expect(
      (await attempt("followUpReorder", { sequenceId, followUpIds })).userErrors,
    ).toMatchObject([{ field: "followUpIds" }]);
  }
  await mutate("followUpReorder", { sequenceId, followUpIds: [c, a] });
  expect(await order()).toEqual([
    { subject: "C", position: 0 },
    { subject: "A", position: 1 },
  ]);
});
