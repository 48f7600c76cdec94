import { expect, test } from "vitest";
import { sampleWorkspace } from "../testing/sample-workspace.ts";
import { startDripline } from "../testing/start-dripline.ts";

// These tests read the tables from the database. So a new one that refers to a subscriber fails them
// until it has a row below, and its area answers `subscriber.erasing` and `subscriber.merging`.

/** References that neither a foreign key nor the column's name gives away. */
const OTHER_REFERENCES = ["DistinctPair.otherId"];

/** Bare ids that may outlive their subscriber, since whatever reads them joins on "Subscriber". */
const HARMLESS = ["DistinctPair.otherId", "DuplicateScan.subscriberIds"];

/** A person to whom every referring column refers. */
async function startWithPerson() {
  const dripline = await startDripline();
  const { db, clock } = dripline;
  const { workspaceId, ids, mutate, addSubscriber } = await sampleWorkspace(dripline, "ada");
  const { subscriber: subscriberId, otherSubscriber: otherId } = ids;
  const twinId = await addSubscriber({ id: ids.list }, "twin@example.com");
  await mutate("subscriberMerge", { subscriberId, otherSubscriberId: twinId });
  await db.post.update({ where: { id: ids.post }, data: { subscriberId } });
  await db.messageTrace.create({
    data: { id: twinId, workspaceId, sourceId: ids.list, subscriberId },
  });
  await db.readerRequest.create({
    data: {
      workspaceId,
      subscriberId,
      action: "ERASE",
      senderListId: ids.list,
      expiresAt: clock.now(),
    },
  });
  await db.distinctPair.createMany({
    data: [
      { workspaceId, subscriberId, otherId },
      { workspaceId, subscriberId: otherId, otherId: subscriberId },
    ],
  });
  await db.duplicateScan.create({
    data: { workspaceId, subscriberIds: [subscriberId], corrections: {}, scannedAt: clock.now() },
  });

  const found = await db.$queryRaw`
    SELECT c.relname || '.' || a.attname AS "name"
    FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
    WHERE c.relkind = 'r' AND c.relnamespace = 'public'::regnamespace AND (
      a.attname ~* 'subscriberIds?$' OR EXISTS (
        SELECT FROM pg_constraint
        WHERE conrelid = c.oid AND confrelid = '"Subscriber"'::regclass AND a.attnum = ANY(conkey)))`;
  const columns = [...found.map(({ name }) => name), ...OTHER_REFERENCES].sort();

  async function referringTo(id) {
    const selects = columns.map((name) => {
      const [table, column] = name.split(".");
      return `SELECT '${name}' AS "name" FROM "${table}" WHERE strpos("${column}"::text, $1) > 0`;
    });
    const rows = await db.$queryRawUnsafe(selects.join(" UNION "), id);
    return rows.map(({ name }) => name).sort();
  }

  expect(await referringTo(subscriberId), "Give the person a row in each.").toEqual(columns);
  return { db, mutate, columns, referringTo, subscriberId };
}

test("every table that refers to a subscriber lets go of one who is erased", async () => {
  const { db, mutate, referringTo, subscriberId } = await startWithPerson();
  await mutate("subscriberErase", { id: subscriberId });

  // What stays is the record of the erasure, and the hashes that keep their addresses from returning.
  expect(await referringTo(subscriberId)).toEqual(
    [
      ...HARMLESS,
      "Event.subscriberId",
      "FormerAddress.subscriberId",
      "MergedSubscriber.subscriberId",
    ].sort(),
  );
  expect(await db.event.findMany({ where: { subscriberId } })).toMatchObject([
    { topic: "subscriber.erased", data: {} },
  ]);
});

test("every table that refers to a subscriber follows them into a merge", async () => {
  const { db, mutate, columns, referringTo, subscriberId } = await startWithPerson();
  // With no rows of their own, so that whatever refers to them afterwards has moved.
  const { workspaceId, createdAt } = await db.subscriber.findFirst({ where: { id: subscriberId } });
  const kept = await db.subscriber.create({
    data: { workspaceId, email: "kept@example.com", createdAt },
  });
  await mutate("subscriberMerge", { subscriberId: kept.id, otherSubscriberId: subscriberId });

  expect(await referringTo(subscriberId)).toEqual(HARMLESS);
  // "Not a duplicate" was said of the other address, and does not carry over.
  const dropped = [...HARMLESS, "DistinctPair.subscriberId"];
  expect(await referringTo(kept.id)).toEqual(columns.filter((name) => !dropped.includes(name)));
});
