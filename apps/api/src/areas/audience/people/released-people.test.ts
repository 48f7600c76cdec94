import { migrate } from "@dripline/db";
import { createTestDatabase, queryOnce } from "@dripline/db/testing";
import { expect, onTestFinished, test } from "vitest";
import { readerLink, readerOf } from "../../../platform/security/links.ts";
import { postForm, startDripline } from "../../../testing/start-dripline.ts";
import { pageAt } from "../../../testing/start-people.ts";
import { keptReleases } from "../../../testing/upgrades/dump-files.ts";
import { workspaceClient } from "../../../testing/workspace-client.ts";

// The first release's dump has no edits or merges, so these write the rows that it left for them.
const trace = (name, id, columns = "", values = "") => `
  INSERT INTO "FormerSubscriber" ("id", "workspaceId", "addressHash" ${columns})
  SELECT ${id}, "workspaceId", address_hash("workspaceId", "email") ${values} FROM "Subscriber" WHERE "email" = '${name}@example.com';`;
const idOf = (name) => `(SELECT "id" FROM "Subscriber" WHERE "email" = '${name}@example.com')`;
const edit = (name) => `${trace(name, "uuid_v7()")}
  UPDATE "Subscriber" SET "email" = 'new.' || "email" WHERE "id" = ${idOf(name)};`;
const HISTORY = `
  ${edit("tokyo")} ${edit("berlin")}
  INSERT INTO "Suppression" ("workspaceId", "email", "reason", "createdAt")
  SELECT "id", 'berlin@example.com', 'COMPLAINT', now() FROM "Workspace";
  ${trace("denver", '"id"', ', "mergedIntoId"', `, ${idOf("kolkata")}`)}
  UPDATE "Message" SET "subscriberId" = ${idOf("kolkata")} WHERE "subscriberId" = ${idOf("denver")};
  ${trace("left", '"id"', ', "leftListIds"', ', ARRAY(SELECT "id" FROM "List")')}
  ${trace("nowhere", '"id"', ', "erased", "leftEverything"', ", true, true")}
  DELETE FROM "Subscriber" WHERE "id" IN (SELECT "id" FROM "FormerSubscriber");`;

test("what the first release knew of merged, edited, purged and erased addresses still holds", async () => {
  const { sql, known } = keptReleases().find(({ name }) => name === "31709f7");
  const database = await createTestDatabase({ migrated: false });
  onTestFinished(database.drop);
  await queryOnce(database.url, sql);
  const [{ id: denverId }] = await queryOnce(database.url, `SELECT ${idOf("denver")} AS "id"`);
  await queryOnce(database.url, HISTORY);
  await migrate(database.url);
  const { app, db, url, runFor, postmark } = await startDripline({
    database,
    env: known.settings,
    startAt: known.takenAt,
  });
  const { attempt, mutate, query } = workspaceClient(url, known.key);
  const { id: listId } = await db.list.findFirst();
  const refusalToAdd = async (name) =>
    (await attempt("subscriberAdd", { listId, input: { email: `${name}@example.com` } }))
      .userErrors[0]?.message;

  const { subscribers } = await query(
    "{ subscribers { nodes { email suppression { reason } formerAddresses { email isAlias } } } }",
  );
  expect(subscribers.nodes.filter((each) => each.formerAddresses.length > 0).reverse()).toEqual([
    {
      email: "new.tokyo@example.com",
      suppression: null,
      formerAddresses: [{ email: "tokyo@example.com", isAlias: false }],
    },
    {
      email: "kolkata@example.com",
      suppression: null,
      formerAddresses: [{ email: "denver@example.com", isAlias: true }],
    },
    {
      email: "new.berlin@example.com",
      suppression: { reason: "COMPLAINT" },
      formerAddresses: [{ email: "berlin@example.com", isAlias: false }],
    },
  ]);
  expect(await refusalToAdd("denver")).toContain("merged into kolkata@");
  expect(await refusalToAdd("left")).toContain("unsubscribed");
  expect(await refusalToAdd("nowhere")).toContain("erased");

  // Kolkata has had the paused broadcast, and Denver's copy was still waiting.
  await mutate("broadcastResume", { id: known.broadcastId });
  await runFor({ minutes: 1 });
  const news = postmark.accepted.filter(({ Subject }) => Subject === "News");
  expect(news.map(({ recipient }) => recipient)).toEqual(["auckland@example.com"]);

  const preferencesOf = (reader) =>
    pageAt(url + new URL(readerLink(app.config, "preferences", reader)).pathname);
  const tokyo = readerOf(app.config, "unsubscribe", known.links.unsubscribe.split("/").at(-1));
  expect(await preferencesOf({ subscriberId: denverId, listId })).toContain("kolkata@example.com");
  expect(await preferencesOf(tokyo)).not.toMatch(/tokyo/i);
  expect((await postForm(url + known.links.unsubscribe)).status).toBe(200);
  for (const name of ["tokyo", "new.tokyo"])
    expect(await refusalToAdd(name)).toContain("unsubscribed");
});
