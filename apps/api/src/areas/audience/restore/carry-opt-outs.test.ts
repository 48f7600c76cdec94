import { migrate } from "@dripline/db";
import { createTestDatabase, queryOnce } from "@dripline/db/testing";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { startDripline } from "../../../testing/start-dripline.ts";
import { keptReleases } from "../../../testing/upgrades/dump-files.ts";
import { workspaceClient } from "../../../testing/workspace-client.ts";
import { carryOptOuts } from "./carry-opt-outs.ts";

const [{ sql, known }] = keptReleases();
const NOTHING = { unsubscribes: 0, suppressions: 0, erasures: 0 };

/** One of several copies of the same installation. */
async function load() {
  const database = await createTestDatabase({ migrated: false });
  await queryOnce(database.url, sql);
  return database;
}

async function start() {
  const database = await load();
  await migrate(database.url);
  const dripline = await startDripline({ database, env: known.settings, startAt: known.takenAt });
  return { ...dripline, ...workspaceClient(dripline.url, known.key) };
}

async function carry({ app }, url) {
  const old = new pg.Client(url);
  await old.connect();
  return carryOptOuts(app, old).finally(() => old.end());
}

const activeMembers = ({ db }) =>
  db.membership.findMany({
    where: { status: "ACTIVE", deleted: false },
    include: { subscriber: true },
    distinct: "subscriberId",
    orderBy: { id: "asc" },
  });

test("opt-outs reach people who were edited or merged since, and addresses that the backup never had", async () => {
  const [old, restored] = [await start(), await start()];
  expect(await carry(restored, old.databaseUrl)).toEqual(NOTHING);
  const [edited, kept, merged] = await activeMembers(old);
  const list = { id: edited.listId };
  await old.mutate("subscriberUpdate", {
    id: edited.subscriberId,
    input: { email: "moved@example.com" },
  });
  await old.mutate("subscriberUnsubscribe", { id: edited.subscriberId, listId: list.id });
  await old.mutate("subscriberMerge", {
    subscriberId: kept.subscriberId,
    otherSubscriberId: merged.subscriberId,
  });
  await old.mutate("subscriberErase", { id: kept.subscriberId });
  const id = await old.addSubscriber(list, "newer@example.com");
  await old.mutate("subscriberUnsubscribe", { id, listId: list.id });
  // Leaving a list that the backup lacks must not be taken for leaving everything.
  const newList = await old.createList();
  const stays = await old.addSubscriber(newList, "stays@example.com");
  await old.mutate("subscriberUnsubscribe", { id: stays, listId: newList.id });

  expect(await carry(restored, old.databaseUrl)).toMatchObject({ erasures: 2 });
  expect(await restored.db.membership.findUnique({ where: { id: edited.id } })).toMatchObject({
    status: "UNSUBSCRIBED",
  });
  const erased = { id: { in: [kept.subscriberId, merged.subscriberId] } };
  expect(await restored.db.subscriber.count({ where: erased })).toBe(0);
  const emails = [
    "newer@example.com",
    "moved@example.com",
    "stays@example.com",
    merged.subscriber.email,
  ];
  for (const email of emails)
    await restored.attempt("subscriberAdd", { listId: list.id, input: { email } });
  const active = (await activeMembers(restored)).map(({ subscriber }) => subscriber.email);
  expect(emails.filter((email) => active.includes(email))).toEqual(["stays@example.com"]);
  expect(await carry(restored, old.databaseUrl)).toEqual(NOTHING);
});

test("an old database in the first format is read as it is", async () => {
  const [old, restored] = [await load(), await start()];
  onTestFinished(old.drop);
  expect(await carry(restored, old.url)).toEqual(NOTHING);
  const [left, erased] = await activeMembers(restored);
  await queryOnce(
    old.url,
    `UPDATE "Membership" SET "status" = 'UNSUBSCRIBED' WHERE "id" = '${left.id}';
     WITH gone AS (DELETE FROM "Subscriber" WHERE "id" = '${erased.subscriberId}' RETURNING *)
     INSERT INTO "FormerSubscriber" ("id", "workspaceId", "addressHash", "leftEverything", "erased")
     SELECT "id", "workspaceId", address_hash("workspaceId", "email"), true, true FROM gone`,
  );
  expect(await carry(restored, old.url)).toEqual({ ...NOTHING, unsubscribes: 1, erasures: 1 });
  const ids = (await activeMembers(restored)).map(({ id }) => id);
  expect(ids.filter((id) => [left.id, erased.id].includes(id))).toEqual([]);
});
