import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { inTransaction } from "../../../platform/database/work.ts";
import { IMPORT, importClient } from "../../../testing/import-client.ts";
import { startDripline } from "../../../testing/start-dripline.ts";
import { erase } from "../../audience/subscribers/erase-subscriber.ts";
import { lines, zipOf } from "./testing/sample-files.ts";

async function setUp(followUps = ["One", "Two", "Three"]) {
  const dripline = await startDripline();
  const list = await dripline.createList({}, followUps);
  const files = importClient(dripline);
  const statuses = async () =>
    Object.fromEntries(
      Object.values(await files.exported({ listId: list.id })).map((row) => [
        row.email.split("@")[0],
        row.status,
      ]),
    );
  const eraseAddress = async (email) => {
    const subscriber = await dripline.db.subscriber.findFirstOrThrow({ where: { email } });
    await inTransaction(dripline.app, (work) => erase(work, subscriber));
  };
  return { dripline, list, statuses, eraseAddress, ...files };
}

test("a preview asks, takes answers and changes nobody until it is started", async () => {
  const { dripline, list, load, fetchFile, exported } = await setUp();
  const text = lines(
    "email,status,joined,Plan",
    "a@example.com,cold,03/04/2025,gold",
    "b@example.com,bounced,,",
    "B@example.com,active,,",
    "=nobody,active,,x",
  );
  const { id, ...asking } = await dripline.mutate(
    "importCreate",
    { listId: list.id, text },
    IMPORT,
  );
  expect(asking.preview.questions.map(({ kind }) => kind)).toEqual(["STATUS_VALUE", "DATE_ORDER"]);
  expect((await dripline.attempt("importStart", { id })).userErrors[0].message).toContain('"cold"');

  await dripline.mutate("importUpdate", {
    id,
    options: { statuses: [{ value: "cold", meaning: "ACTIVE" }] },
  });
  const options = {
    dateOrder: "DAY_FIRST",
    tags: ["moved"],
    columns: [{ column: "Plan", target: "FIELD", fieldKey: "tier" }],
  };
  expect(await dripline.mutate("importUpdate", { id, options }, IMPORT)).toMatchObject({
    status: "READY",
    rejectedCount: 1,
    preview: {
      counts: { active: 1, bounced: 1, duplicates: 1 },
      newFields: [{ key: "tier", type: "TEXT" }],
      sampleRows: [
        { email: "a@example.com", status: "ACTIVE" },
        { email: "b@example.com", status: "BOUNCED" },
      ],
    },
  });
  expect([await dripline.db.subscriber.count(), await dripline.db.field.count()]).toEqual([0, 0]);

  await dripline.mutate("importStart", { id });
  await dripline.runFor({ days: 3 });
  const done = await load(id);
  expect(done).toMatchObject({ status: "DONE", createdCount: 2, progress: { done: 2, total: 2 } });
  expect(await exported({ listId: list.id })).toMatchObject({
    "a@example.com": {
      subscribed_at: "2025-04-03T00:00:00.000Z",
      consent_source: "IMPORT",
      tags: "moved",
      "Plan [tier:text]": "gold",
    },
    "b@example.com": { suppression_reason: "HARD_BOUNCE" },
  });
  expect(dripline.postmark.accepted).toEqual([]);
  expect([await dripline.db.importChunk.count(), await dripline.db.importRow.count()]).toEqual([
    0, 0,
  ]);

  expect(
    parse(await (await fetchFile(done.rejectedRowsPath)).text(), { columns: true }),
  ).toMatchObject([
    { line: "5", reason: expect.stringContaining("@"), email: "'=nobody", Plan: "x" },
  ]);
  await dripline.wait({ days: 31 });
  expect((await fetchFile(done.rejectedRowsPath)).status).toBe(404);
  expect(await dripline.db.importRejection.count()).toBe(0);
});

test("an import resubscribes nobody, lifts no suppression, and mails only the subscribed", async () => {
  const { dripline, list, bring, statuses } = await setUp();
  await bring(
    list,
    lines(
      "email,status",
      "left@example.com,unsubscribed",
      "spam@example.com,complained",
      "member@example.com,active",
      "leaving@example.com,active",
      "waiting@example.com,pending",
    ),
  );
  const file = lines(
    "email,status",
    ...["left", "spam", "new"].map((name) => `${name}@example.com,active`),
    ...["member", "unsure"].map((name) => `${name}@example.com,pending`),
    "leaving@example.com,unsubscribed",
    "waiting@example.com,bounced",
  );
  expect(await bring(list, file, { startSequence: true })).toMatchObject({
    createdCount: 2,
    existingCount: 5,
    keptOutCount: 2,
  });
  expect(await statuses()).toEqual({
    ...{ left: "UNSUBSCRIBED", spam: "COMPLAINED", member: "ACTIVE", leaving: "UNSUBSCRIBED" },
    ...{ waiting: "BOUNCED", new: "ACTIVE", unsure: "PENDING" },
  });
  expect(await dripline.db.membership.count({ where: { status: "PENDING" } })).toBe(2);
  expect(dripline.postmark.accepted.map((mail) => mail.recipient)).toEqual(["new@example.com"]);
});

test("an opt-out wins from another file of the zip, thousands of rows later", async () => {
  const { dripline, list, bring } = await setUp();
  const crowd = Array.from({ length: 4500 }, (_, at) => `p${at}@example.com,pending`);
  const zip = await zipOf({
    "people.csv": lines(
      "email,status",
      "a@example.com,active",
      "z@example.com,active",
      "stays@example.com,active",
      ...crowd,
    ),
    "unsubscribed.csv": lines("A@example.com", "z@example.com"),
  });
  expect(await bring(list, zip, { startSequence: true }, "all.zip")).toMatchObject({
    createdCount: 4503,
  });
  expect(await dripline.db.message.findMany()).toMatchObject([{ toEmail: "stays@example.com" }]);
});

test("a blank cell erases nothing, and existing values can be kept altogether", async () => {
  const { list, bring, exported } = await setUp();
  const header = "email,name,time zone,tags,city,score";
  await bring(list, lines(header, "a@example.com,Ana,Europe/Paris,x,Lima,"));
  await bring(list, lines(header, "a@example.com,,,y,,1"));
  await bring(list, lines(header, "a@example.com,Anna,,,,2"));
  await bring(list, lines(header, "a@example.com,Other,Asia/Tokyo,,Oslo,3"), {
    keepExisting: true,
  });
  expect((await exported({ listId: list.id }))["a@example.com"]).toMatchObject({
    ...{ name: "Anna", time_zone: "Europe/Paris", tags: "x,y" },
    ...{ "city [city:text]": "Lima", "score [score:number]": "2" },
  });
});

test("people carry on after their last follow-up, but only when that is asked for", async () => {
  const { dripline, list, bring } = await setUp();
  const file = lines(
    "email,last follow-up,last follow-up date",
    "a@example.com,1,2026-12-01",
    "b@example.com,two,",
    "c@example.com,,",
    "d@example.com,9,",
  );
  const sent = () => ["a", "b", "c"].map((name) => dripline.subjectsTo(`${name}@example.com`));
  expect((await bring(list, file)).preview.warnings.join()).toContain("only if you ask");
  expect(await dripline.db.enrollment.count()).toBe(0);

  expect(await bring(list, file, { continueSequence: true })).toMatchObject({ rejectedCount: 1 });
  expect(sent()).toEqual([["Two"], [], []]);
  await bring(list, file, { startSequence: true });
  await dripline.runFor({ days: 5 });
  expect(sent()).toEqual([["Two", "Three"], ["Three"], ["One", "Two", "Three"]]);
});

test("those who opted out and were then deleted or erased are not brought back", async () => {
  const { dripline, list, bring, statuses, eraseAddress } = await setUp();
  await bring(
    list,
    lines(
      "email,status",
      "left@example.com,unsubscribed",
      "erased@example.com,active",
      "tidied@example.com,active",
      "leaving@example.com,active",
    ),
  );
  await eraseAddress("erased@example.com");
  for (const { id } of await dripline.db.subscriber.findMany())
    await dripline.mutate("subscriberDelete", { id });

  const file = lines(
    "email,status",
    ...["left", "erased", "tidied"].map((name) => `${name}@example.com,active`),
    "leaving@example.com,unsubscribed",
  );
  expect(await bring(list, file)).toMatchObject({ createdCount: 1, skippedCount: 3 });
  expect(await statuses()).toEqual({ tidied: "ACTIVE" });
  expect(
    await dripline.db.membership.count({ where: { deleted: true, status: "UNSUBSCRIBED" } }),
  ).toBe(2);
  expect(await dripline.db.subscriber.count({ where: { email: "erased@example.com" } })).toBe(0);
});

test("erasure reaches rejected rows, and files that wait to be imported", async () => {
  const { dripline, list, bring, upload, load, eraseAddress } = await setUp();
  const file = lines(
    "email,joined",
    "jo@example.com,2025-01-31",
    "JO@example.com,soon",
    "mojo@example.com,soon",
  );
  await bring(list, file);
  const waiting = await upload(list, file);
  await eraseAddress("jo@example.com");

  expect(await load(waiting)).toMatchObject({
    status: "CANCELLED",
    error: expect.stringContaining("erased"),
  });
  const { db } = dripline;
  const kept = JSON.stringify([
    await db.import.findMany(),
    await db.importRejection.findMany(),
    await db.importRow.findMany(),
  ]);
  expect(kept).not.toMatch(/\bjo@example/i);
  expect(kept).toContain("mojo@example.com");
  expect(await db.importChunk.count()).toBe(0);
});

test("an erased person stays away though a file that waited for answers still has them", async () => {
  const { dripline, list, bring, upload, load, eraseAddress } = await setUp();
  const others = Array.from({ length: 5 }, (_, index) => `reader${index}@example.com,cold`);
  await bring(list, "jo@example.com");
  const id = await upload(list, lines("email,status", ...others, "jo@example.com,cold"));
  await eraseAddress("jo@example.com");

  const options = { statuses: [{ value: "cold", meaning: "ACTIVE" }] };
  await dripline.mutate("importUpdate", { id, options });
  await dripline.mutate("importStart", { id });
  await dripline.drain();
  expect(await load(id)).toMatchObject({ createdCount: 5, skippedCount: 1 });
  expect(await dripline.db.importChunk.count()).toBe(0);
});

test("an unreadable file says why, and one that is never started is removed", async () => {
  const { dripline, list, upload, load } = await setUp();
  const id = await upload(list, "email:name\na@example.com:Ana");
  expect(await load(id)).toMatchObject({
    status: "FAILED",
    error: expect.stringContaining("separator"),
  });
  expect(
    await dripline.mutate("importUpdate", { id, options: { separator: ":" } }, "status"),
  ).toEqual({ status: "READY" });
  await dripline.wait({ days: 3 });
  expect(await load(id)).toMatchObject({ status: "CANCELLED" });
  expect([await dripline.db.importChunk.count(), await dripline.db.importRow.count()]).toEqual([
    0, 0,
  ]);
});

test("the file routes serve a workspace's own callers alone", async () => {
  const { dripline, list, bring } = await setUp();
  const { rejectedRowsPath } = await bring(list, "email\na@example.com\nsecret");
  const filter = {
    match: "ALL",
    conditions: [{ subject: "EMAIL", operator: "CONTAINS", value: "a" }],
  };
  const segment = await dripline.mutate("segmentCreate", { input: { name: "All", filter } });
  const other = importClient(dripline, await dripline.addWorkspace("Other"));
  const stranger = importClient(dripline, { key: "dl_unknown" });

  for (const [path, init] of [
    [`/files/imports?listId=${list.id}&name=a.csv`, { method: "POST", body: "b@example.com" }],
    [rejectedRowsPath],
    [`/files/export?listId=${list.id}`],
    [`/files/export?segmentId=${segment.id}`],
  ]) {
    expect((await other.fetchFile(path, init)).status, path).toBe(404);
    expect((await stranger.fetchFile(path, init)).status, path).toBe(401);
  }
  const { id } = await dripline.db.subscriber.findFirstOrThrow();
  expect(await other.exported({})).toEqual({});
  expect(await other.exported({ selection: JSON.stringify({ subscriberIds: [id] }) })).toEqual({});
  expect(await dripline.db.import.count()).toBe(1);
});
