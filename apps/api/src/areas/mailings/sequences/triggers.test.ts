import { expect, test } from "vitest";
import { linkIn, postForm, startDripline } from "../../../testing/start-dripline.ts";

const JO = "jo@example.com";

async function start() {
  const dripline = await startDripline();
  const { mutate, addFollowUp } = dripline;
  const list = await dripline.createList();
  return {
    ...dripline,
    list,
    jo: await dripline.addSubscriber(list, JO),
    tag: async (name) => (await mutate("tagCreate", { input: { name } })).id,
    async segmentOf(targetId, name = "Tagged") {
      const filter = { match: "ALL", conditions: [{ subject: "TAG", operator: "IS", targetId }] };
      return (await mutate("segmentCreate", { input: { name, filter } })).id;
    },
    async sequence(input, followUps) {
      const { id } = await mutate("sequenceCreate", {
        listId: list.id,
        input: { name: "Further", ...input },
      });
      for (const each of followUps)
        await addFollowUp(id, typeof each === "string" ? { subject: each } : each);
      return id;
    },
    async received(email = JO) {
      await dripline.runFor({ days: 14 });
      return dripline.subjectsTo(email).join(" ");
    },
  };
}

test("a tag starts a sequence once, also for someone tagged before they confirmed", async () => {
  const { jo, list, tag, sequence, mutate, received, db, drain, mailTo } = await start();
  await sequence({ trigger: "TAG", triggerTagId: await tag("keen") }, ["A", "B"]);
  await postForm(list.formUrl, { email: "late@example.com" });
  const late = (await db.subscriber.findFirst({ where: { email: "late@example.com" } })).id;
  for (const id of [jo, late]) await mutate("subscriberTag", { id, tags: ["keen"] });
  expect(await received()).toBe("A B");

  await mutate("subscriberUntag", { id: jo, tags: ["keen"] });
  await mutate("subscriberTag", { id: jo, tags: ["keen"] });
  await drain();
  await postForm(linkIn(mailTo("late@example.com")[0], "confirm"));
  expect([await received(), await received("late@example.com")]).toEqual([
    "A B",
    expect.stringMatching(/^Confirm.* A B$/),
  ]);
});

test("a bulk tag starts nothing unless asked", async () => {
  const { tag, sequence, mutate, received } = await start();
  await sequence({ trigger: "TAG", triggerTagId: await tag("quiet") }, ["Quiet"]);
  await sequence({ trigger: "TAG", triggerTagId: await tag("loud") }, ["Loud"]);
  await mutate("subscriberBulkTag", { selection: {}, tag: "quiet" });
  await mutate("subscriberBulkTag", { selection: {}, tag: "loud", startSequences: true });
  expect(await received()).toBe("Loud");
});

test("an event, a hand and a segment each start a sequence, for active subscribers only", async () => {
  const { jo, list, tag, segmentOf, sequence, mutate, attempt, addSubscriber, received } =
    await start();
  await sequence({ trigger: "EVENT", triggerEvent: "Order.Paid" }, ["Event"]);
  const [byHand, bySegment] = [await sequence({}, ["Hand"]), await sequence({}, ["Segment"])];
  const segmentId = await segmentOf(await tag("chosen"));
  const left = await addSubscriber(list, "left@example.com", { tags: ["chosen"] });
  await mutate("subscriberUnsubscribe", { id: left, listId: list.id });
  await mutate("subscriberTag", { id: jo, tags: ["chosen"] });

  await mutate("eventPublish", { input: { name: "order.refunded", email: JO } });
  expect(
    await mutate(
      "eventPublish",
      { input: { name: "order.paid", email: "JO@example.com" } },
      "topic",
    ),
  ).toEqual({ topic: "custom.order.paid" });
  await mutate("eventPublish", { input: { name: "order.paid", subscriberId: left } });
  await mutate("enrollmentStart", { subscriberId: jo, sequenceId: byHand });
  expect(
    (await attempt("enrollmentStart", { subscriberId: left, sequenceId: byHand })).userErrors,
  ).toMatchObject([{ code: "NOT_ALLOWED" }]);
  await mutate("subscriberBulkStartSequence", { selection: { segmentId }, sequenceId: bySegment });
  expect([(await received()).split(" ").sort(), await received("left@example.com")]).toEqual([
    ["Event", "Hand", "Segment"],
    "",
  ]);
});

test("finishing tags and starts other sequences, and a loop of triggers ends by itself", async () => {
  const { jo, tag, sequence, mutate, attempt, received } = await start();
  const [again, onward] = [await tag("again"), await tag("onward")];
  const first = await sequence({ trigger: "TAG", triggerTagId: again }, ["A1", "A2"]);
  await sequence({ trigger: "SEQUENCE", triggerSequenceId: first, finishTagId: onward }, ["B"]);
  const fourth = await sequence({ finishTagId: again, nextSequenceId: first }, ["D"]);
  await sequence({ trigger: "TAG", triggerTagId: onward, nextSequenceId: fourth }, ["C"]);

  await mutate("enrollmentStart", { subscriberId: jo, sequenceId: first });
  expect(await received()).toBe("A1 A2 B C D");
  expect(
    (await attempt("sequenceUpdate", { id: first, input: { nextSequenceId: first } })).userErrors,
  ).toMatchObject([{ field: "nextSequenceId" }]);
  expect((await attempt("tagDelete", { id: onward })).userErrors).toMatchObject([
    { code: "NOT_ALLOWED" },
  ]);
});

test.each(["goalTagId", "goalSegmentId"])(
  "reaching the %s ends a sequence for good, without finishing it",
  async (goal) => {
    const { jo, tag, segmentOf, sequence, mutate, runFor, received } = await start();
    const customer = await tag("customer");
    const input = {
      [goal]: goal === "goalTagId" ? customer : await segmentOf(customer),
      nextSequenceId: await sequence({}, ["Next"]),
    };
    await mutate("enrollmentStart", {
      subscriberId: jo,
      sequenceId: await sequence(input, ["A", "B", "C"]),
    });
    await runFor({ days: 1 });
    await mutate("subscriberTag", { id: jo, tags: ["customer"] });
    await runFor({ days: 2 });
    await mutate("subscriberUntag", { id: jo, tags: ["customer"] });
    expect(await received()).toBe("A B");
  },
);

test("a condition is judged when the follow-up falls due, and those outside pass over it", async () => {
  const { jo, list, tag, segmentOf, sequence, mutate, attempt, addSubscriber, runFor, received } =
    await start();
  const conditionSegmentId = await segmentOf(await tag("keen"));
  const sequenceId = await sequence({}, ["A", { subject: "Bonus", conditionSegmentId }, "C"]);
  const other = await addSubscriber(list, "other@example.com", { tags: ["keen"] });
  await mutate("subscriberBulkStartSequence", { selection: {}, sequenceId });
  await runFor({ hours: 23 });
  await mutate("subscriberTag", { id: jo, tags: ["keen"] });
  await mutate("subscriberUntag", { id: other, tags: ["keen"] });

  expect([await received(), await received("other@example.com")]).toEqual(["A Bonus C", "A C"]);
  expect((await attempt("segmentDelete", { id: conditionSegmentId })).userErrors).toMatchObject([
    { code: "NOT_ALLOWED" },
  ]);
});

test("a sequence survives export and import into another workspace, and arrives paused", async () => {
  const { tag, segmentOf, sequence, query, addWorkspace } = await start();
  const keen = await tag("keen");
  const id = await sequence(
    { trigger: "TAG", triggerTagId: keen, goalTagId: await tag("customer"), readerPace: true },
    [
      {
        subject: "Café {{ name }}",
        format: "TEXT",
        sendWindows: [{ days: ["FRIDAY"], from: "22:00", until: "06:00" }],
      },
      {
        subject: "Draft",
        published: false,
        delay: 90,
        delayUnit: "MINUTES",
        conditionSegmentId: await segmentOf(keen),
      },
    ],
  );
  const file = (await query("query ($id: ID!) { sequence(id: $id) { exportFile } }", { id }))
    .sequence.exportFile;
  const other = await addWorkspace("Other");
  const { id: listId } = await other.createList();
  const refusal = async (text) =>
    (await other.attempt("sequenceImport", { listId, file: text })).userErrors[0].message;

  expect(await refusal(file)).toContain("“Tagged”");
  expect(await refusal("email,name")).toContain("not a sequence");
  expect(await refusal(file.replace('"version": 1', '"version": 2'))).toContain("newer");
  expect(await refusal(file.replace("{{ name }}", "{{ name"))).toMatch(/^Follow-up 1, subject: /);
  expect(await other.query("{ tags { totalCount } }")).toEqual({ tags: { totalCount: 0 } });

  await other.mutate("segmentCreate", {
    input: { name: "Tagged", filter: { match: "ALL", conditions: [] } },
  });
  expect(await other.mutate("sequenceImport", { listId, file }, "paused exportFile")).toEqual({
    paused: true,
    exportFile: file,
  });
});

test("an exported welcome sequence fills an empty one, and a copy starts only by hand", async () => {
  const { createList, query, mutate } = await start();
  const { sequenceId: id } = await createList({}, ["Welcome"]);
  const file = (await query("query ($id: ID!) { sequence(id: $id) { exportFile } }", { id }))
    .sequence.exportFile;
  const empty = await createList();
  const shape = "id name trigger followUps { subject }";

  expect(await mutate("sequenceImport", { listId: empty.id, file }, shape)).toMatchObject({
    id: empty.sequenceId,
    trigger: "JOIN",
  });
  expect(await mutate("sequenceImport", { listId: empty.id, file }, shape)).toMatchObject({
    trigger: "MANUAL",
  });
  expect(await mutate("sequenceDuplicate", { id }, shape)).toMatchObject({
    name: "Copy of Welcome sequence",
    trigger: "MANUAL",
    followUps: [{ subject: "Welcome" }],
  });
});

test("the preview of a further sequence counts from its start, not from sign-up", async () => {
  const { sequence, query } = await start();
  const text = `query ($id: ID!) { sequence(id: $id) {
    schedulePreview(startAt: "2027-01-04T09:00:00Z", timeZone: "UTC") { reason } } }`;
  const { schedulePreview } = (await query(text, { id: await sequence({}, ["A"]) })).sequence;
  expect(schedulePreview).toEqual([{ reason: "Right after the start." }]);
});

test("a sequence that another leads into is not said to start only by hand", async () => {
  const { jo, sequence, query } = await start();
  await sequence({ nextSequenceId: await sequence({}, ["B"]) }, ["A"]);
  const text = "query ($id: ID!) { subscriber(id: $id) { sequences { explanation } } }";
  expect((await query(text, { id: jo })).subscriber.sequences.slice(1)).toEqual([
    { explanation: "It starts when they finish the sequence before it." },
    { explanation: "It starts only when you start it." },
  ]);
});

test("a sequence that fails holds up no other, and its fault is reported", async () => {
  const { jo, tag, segmentOf, sequence, mutate, db, wait, subjectsTo, takeErrors } = await start();
  const conditionSegmentId = await segmentOf(await tag("keen"));
  for (const followUp of [{ subject: "Damaged", conditionSegmentId }, { subject: "Sound" }]) {
    const sequenceId = await sequence({}, [{ ...followUp, delay: 1, delayUnit: "DAYS" }]);
    await mutate("enrollmentStart", { sequenceId, subscriberId: jo });
  }
  await db.segment.updateMany({ data: { filter: {} } });

  await wait({ days: 1 });
  expect(subjectsTo(JO)).toEqual(["Sound"]);
  expect(takeErrors()).toContainEqual(expect.objectContaining({ job: "sequences.advance" }));
});
