import { expect, test, vi } from "vitest";
import { holdReferences, refuseIfInUse } from "../areas/audience/index.ts";
import { exportSubscribers } from "../areas/transfer/index.ts";
import { inTransaction } from "../platform/database/work.ts";
import { startBroadcasting } from "../testing/start-broadcasting.ts";

const filterOf = (...conditions) => ({ match: "ALL", conditions });
const not = (subject, targetId) => ({
  subject,
  operator: subject === "FIELD" ? "IS_NOT_SET" : "IS_NOT",
  targetId,
});

/** A list of readers, a segment of one of them, and a tag. */
async function start(count = 3) {
  const dripline = await startBroadcasting(count);
  const { mutate, attempt } = dripline;
  const filter = filterOf({ subject: "EMAIL", operator: "IS", value: "reader0@example.com" });
  return {
    ...dripline,
    segment: await mutate("segmentCreate", { input: { name: "One", filter } }),
    tag: await mutate("tagCreate", { input: { name: "Paid" } }),
    refusalOf: async (name, args) => (await attempt(name, args)).userErrors[0]?.message,
  };
}

test("nothing that narrows a draft can be deleted, and the refusal names the draft", async () => {
  const { list, segment, tag, createList, draft, mutate, refusalOf } = await start();
  const other = await createList();
  for (const [input, deletion, thing] of [
    [{ segmentId: segment.id }, "segmentDelete", segment],
    [{ segmentId: segment.id }, "listDelete", list],
    [{ excludeSegmentIds: [segment.id] }, "segmentDelete", segment],
    [{ excludeTagIds: [tag.id] }, "tagDelete", tag],
    [{ excludeListIds: [other.id] }, "listDelete", other],
  ]) {
    const id = await draft(input);
    expect(await refusalOf(deletion, thing)).toContain("“News”");
    await mutate("broadcastDelete", { id });
  }
});

test("a draft that names deleted things saves its writing, and goes to nobody until they are removed", async () => {
  const { segment, tag, schedule, mutate, attempt, drain, read, recipients } = await start();
  const audience = { segmentId: segment.id, excludeTagIds: [tag.id] };
  const sent = await schedule(audience);
  await drain();
  await mutate("segmentDelete", segment);
  await mutate("tagDelete", tag);
  const { id } = await mutate("broadcastDuplicate", { id: sent });
  const blockedAt = async () => (await attempt("broadcastSchedule", { id })).userErrors[0]?.field;

  await mutate("broadcastUpdate", { id, input: { ...audience, body: "More" } });
  expect(await read(id, "body segmentId excludeTagIds recipientCount")).toEqual({
    ...audience,
    body: "More",
    recipientCount: 0,
  });
  expect(await blockedAt()).toBe("segmentId");
  await mutate("broadcastUpdate", { id, input: { segmentId: null } });
  expect([await blockedAt(), await read(id, "recipientCount")]).toEqual([
    "excludeTagIds",
    { recipientCount: 0 },
  ]);
  await drain();
  expect(recipients()).toEqual(["reader0@example.com"]);

  await mutate("broadcastUpdate", { id, input: { excludeTagIds: [] } });
  expect(
    (await attempt("broadcastUpdate", { id, input: { excludeTagIds: [tag.id] } })).userErrors,
  ).toMatchObject([{ code: "NOT_FOUND" }]);
  expect([await read(id, "recipientCount"), await blockedAt()]).toEqual([
    { recipientCount: 3 },
    undefined,
  ]);
});

test("what a running bulk action chooses by cannot be deleted, and a filter that names it afterwards is refused", async () => {
  const { app, workspaceId, list, tag, createList, mutate, request, drain, refusalOf } =
    await start(1001);
  const field = await mutate("fieldCreate", { input: { label: "City", type: "TEXT" } });
  const sequence = await mutate("sequenceCreate", { listId: list.id, input: { name: "Extra" } });
  const things = { tag, field, sequence, list: await createList() };
  const conditions = Object.entries(things).map(([noun, { id }]) => not(noun.toUpperCase(), id));
  await mutate("subscriberBulkTag", {
    selection: { filter: filterOf(...conditions) },
    tag: "Rest",
  });
  for (const [noun, thing] of Object.entries(things))
    expect(await refusalOf(`${noun}Delete`, thing)).toContain("still using this");
  await drain();

  for (const [noun, thing] of Object.entries(things)) {
    const selection = { filter: filterOf(not(noun.toUpperCase(), thing.id)) };
    const download = await exportSubscribers(app, workspaceId, selection);
    await download.next();
    await mutate(`${noun}Delete`, thing);
    await expect(download.next()).rejects.toThrow("does not exist");
    await expect(exportSubscribers(app, workspaceId, selection)).rejects.toThrow("does not exist");
    expect(await refusalOf("subscriberBulkDelete", { selection })).toContain("does not exist");
    const { errors } = await request(
      "query ($selection: SubscriberSelection) { subscribers(selection: $selection) { totalCount } }",
      { selection },
    );
    expect(errors[0].message).toContain("does not exist");
  }
});

test("a follow-up that has lost its segment is neither copied nor exported without it", async () => {
  const { db, list, segment, addFollowUp, request, refusalOf } = await start();
  await addFollowUp(list.sequenceId, { subject: "For one", conditionSegmentId: segment.id });
  expect(await refusalOf("segmentDelete", segment)).toContain("Welcome sequence");
  await db.segment.deleteMany();

  const id = list.sequenceId;
  expect(await refusalOf("sequenceDuplicate", { id })).toContain("does not exist");
  const { errors } = await request("query ($id: ID!) { sequence(id: $id) { exportFile } }", { id });
  expect(errors[0].message).toContain("segment does not exist");
});

/** Starts `others` while `first` is uncommitted, and commits it once they all wait for it. */
async function race({ app }, first, others) {
  let pending;
  await inTransaction(app, async (work) => {
    await first(work);
    pending = others.map((other) => other());
    await vi.waitFor(async () => {
      const waiting = await work.tx.$executeRaw`
        SELECT FROM pg_locks WHERE locktype = 'advisory' AND NOT granted
          AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
      expect(waiting).toBe(others.length);
    }, 10_000);
  });
  return Promise.all(pending);
}

test("nothing comes to name a tag or segment while it is being deleted", async () => {
  const dripline = await start();
  const { workspaceId, list, segment, tag, refusalOf } = dripline;
  const filter = filterOf(not("TAG", tag.id));
  const followUp = { subject: "Hi", conditionSegmentId: segment.id };
  const refusals = await race(
    dripline,
    async (work) => {
      await refuseIfInUse(work, workspaceId, [tag.id, segment.id]);
      await work.tx.tag.deleteMany();
      await work.tx.segment.deleteMany();
    },
    [
      () => refusalOf("broadcastCreate", { input: { excludeTagIds: [tag.id] } }),
      () => refusalOf("segmentCreate", { input: { name: "Unpaid", filter } }),
      () => refusalOf("subscriberBulkDelete", { selection: { segmentId: segment.id } }),
      () =>
        refusalOf("sequenceCreate", {
          listId: list.id,
          input: { name: "Sell", goalTagId: tag.id },
        }),
      () => refusalOf("followUpCreate", { sequenceId: list.sequenceId, input: followUp }),
    ],
  );
  expect(refusals).toEqual(Array(5).fill(expect.stringContaining("does not exist")));
});

test("a deletion waits for a draft that is being saved, and is then refused", async () => {
  const dripline = await start();
  const { workspaceId, tag, draft, refusalOf } = dripline;
  const id = await draft();
  const refusals = await race(
    dripline,
    async (work) => {
      await holdReferences(work, workspaceId);
      await work.tx.broadcast.update({ where: { id }, data: { excludeTagIds: [tag.id] } });
    },
    [() => refusalOf("tagDelete", tag)],
  );
  expect(refusals).toEqual([expect.stringContaining("“News”")]);
});
