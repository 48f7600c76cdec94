import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { migrate } from "@dripline/db";
import { openBackup, restoreBackup, writeBackup } from "@dripline/db/backup";
import { createTestDatabase, queryOnce } from "@dripline/db/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { setInstallationPaused } from "../areas/delivery/sending/sending-controls.ts";
import { countWrongTotals } from "../cli/testing/chaos/check-ledger.ts";
import { untilReadable } from "../testing/event-client.ts";
import { postForm, startDripline } from "../testing/start-dripline.ts";
import { visit } from "../testing/start-tracking.ts";
import { consume, keptReleases, mailSent } from "../testing/upgrades/dump-files.ts";
import { workspaceClient } from "../testing/workspace-client.ts";

describe.each(keptReleases())("the database of release $name", (release) => {
  const { sql, known } = release;

  async function load() {
    const database = await createTestDatabase({ migrated: false });
    onTestFinished(database.drop);
    await queryOnce(database.url, sql);
    return database;
  }

  const open = (database) =>
    startDripline({ database, env: known.settings, startAt: known.takenAt });

  test("is migrated, and carries on where it was", async () => {
    const database = await load();
    await migrate(database.url);
    await expectToCarryOn(await open(database), known);
  });

  test("is backed up and restored, waits for the operator, and carries on", async () => {
    const folder = await mkdtemp(join(tmpdir(), "dripline-upgrade-"));
    onTestFinished(() => rm(folder, { recursive: true }));
    await writeBackup((await load()).url, join(folder, "old.zip"), known.settings.DRIPLINE_SECRET);
    await expectToRestore(join(folder, "old.zip"));
  });

  test("is restored from the backup file that the release wrote", () =>
    expectToRestore(release.backupFile));

  test("has a sequence file that still imports, whole", async () => {
    const { createList, mutate } = await startDripline();
    const input = { listId: (await createList()).id, file: release.sequenceFile };
    const { exportFile } = await mutate("sequenceImport", input, "exportFile");
    const { version: _version, ...content } = JSON.parse(release.sequenceFile);
    expect(content.followUps).not.toEqual([]);
    expect(JSON.parse(exportFile)).toMatchObject(content);
  });

  async function expectToRestore(file) {
    const backup = await openBackup(file);
    const database = await createTestDatabase({ migrated: false });
    await restoreBackup(database.url, backup).finally(backup.close);

    const dripline = await open(database);
    await dripline.drain();
    expect(dripline.postmark.accepted).toEqual([]);
    await setInstallationPaused(dripline.app, false);
    await expectToCarryOn(dripline, known);
  }
});

async function expectToCarryOn(dripline, { key, owner, links, group, ...known }) {
  const { db, url, postmark, runFor } = dripline;
  const client = workspaceClient(url, key);
  const signIn = await fetch(`${url}/auth/sign-in`, {
    method: "POST",
    body: JSON.stringify(owner),
  });
  expect(signIn.status).toBe(200);
  expect((await postForm(url + links.confirm)).status).toBe(200);

  await runFor({ hours: 1 });
  expect(postmark.accepted.map((mail) => mail.Subject)).not.toContain("News");
  await client.mutate("broadcastResume", { id: known.broadcastId });
  await runFor({ days: 14 });
  expect([...known.sent, ...mailSent(postmark)].sort()).toEqual(known.allMail);
  expect(await hoursOfLastLessons(db)).toEqual([{ hour: "09:00" }]);

  expect((await visit(url + links.click)).headers.get("location")).toBe(links.target);
  expect((await visit(url + links.open)).status).toBe(200);
  const tracked = { toEmail: links.reader, clickedAt: { not: null }, openedAt: { not: null } };
  await expect.poll(() => db.message.count({ where: tracked })).toBe(1);
  await postForm(url + links.unsubscribe);
  const reader = await db.subscriber.findFirst({
    where: { email: links.reader },
    include: { memberships: true },
  });
  expect(reader.memberships).toMatchObject([{ status: "UNSUBSCRIBED" }]);
  expect(await countWrongTotals(db)).toBe(0);

  await untilReadable(db);
  const consumed = [...group.consumed];
  for (let ids; (ids = await consume(client, group.id)).length > 0;) consumed.push(...ids);
  const events = await db.event.findMany({ where: { id: { gte: BigInt(consumed[0]) } } });
  expect(consumed.sort()).toEqual(events.map(({ id }) => String(id)).sort());
}

function hoursOfLastLessons(db) {
  return db.$queryRaw`
    SELECT DISTINCT to_char(m."sentAt" AT TIME ZONE coalesce(s."timeZone", l."timeZone"), 'HH24:MI') AS "hour"
    FROM "Message" m JOIN "Subscriber" s ON s."id" = m."subscriberId" JOIN "List" l ON l."id" = m."listId"
    WHERE m."subject" = 'Lesson 4'`;
}
