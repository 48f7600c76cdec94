import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openBackup, restoreBackup, writeBackup } from "@dripline/db/backup";
import { createTestDatabase } from "@dripline/db/testing";
import { expect, onTestFinished, test } from "vitest";
import { countWrongTotals } from "../../../cli/testing/chaos/check-ledger.ts";
import { startBroadcasting } from "../../../testing/start-broadcasting.ts";
import { linkIn, postForm, startDripline } from "../../../testing/start-dripline.ts";
import { startSending } from "../../../testing/start-sending.ts";
import { workspaceClient } from "../../../testing/workspace-client.ts";
import { setInstallationPaused } from "../sending/sending-controls.ts";
import { askProviders, liftRestoreHolds } from "./reconcile.ts";
import { countUnsure, skipUnsure } from "./unsure-mail.ts";

const LESSONS = ["One", "Two", "Three", "Four"];

/** Takes a backup. What it gives restores that, later, against the same Postmark. */
async function backUp(original) {
  const folder = await mkdtemp(join(tmpdir(), "dripline-restore-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeBackup(original.databaseUrl, join(folder, "backup.zip"), "secret");
  const takenAt = original.clock.now().toISOString();

  return async () => {
    const backup = await openBackup(join(folder, "backup.zip"));
    const database = await createTestDatabase({ migrated: false });
    const manifest = { ...backup.manifest, takenAt };
    await restoreBackup(database.url, { ...backup, manifest }).finally(backup.close);
    const env = {
      POSTMARK_API_URL: original.postmark.url,
      POSTMARK_SERVER_TOKEN: original.postmark.token,
    };
    const restored = await startDripline({ database, env, startAt: original.clock.now() });
    return {
      ...restored,
      ...workspaceClient(restored.url, original.key),
      resume: () => setInstallationPaused(restored.app, false),
    };
  };
}

test("follow-ups that were queued, and those that were not yet, do not go again, and the rest keep their days", async () => {
  const original = await startSending(3, { followUps: LESSONS });
  const restore = await backUp(original);
  await original.runFor({ days: 2, hours: 1 });
  const { dueAt } = await original.db.enrollment.findFirstOrThrow();
  const restored = await restore();

  await restored.resume();
  await restored.runFor({ minutes: 11 });
  expect(await restored.db.enrollment.findMany()).toMatchObject(Array(3).fill({ dueAt }));
  const columns = {
    select: { id: true, status: true, providerId: true, subject: true },
    orderBy: { id: "asc" },
  };
  expect(await restored.db.message.findMany(columns)).toEqual(
    await original.db.message.findMany(columns),
  );

  await restored.runFor({ days: 5 });
  for (const email of original.emails) expect(original.subjectsTo(email)).toEqual(LESSONS);
  expect(await countWrongTotals(restored.db)).toBe(0);
});

test.each(["queued", "scheduled"])(
  "a broadcast that was %s, and has gone since, does not go again",
  async (step) => {
    const original = await startBroadcasting(3);
    const id = await original.schedule();
    if (step === "queued") await original.queue();
    const restore = await backUp(original);
    await original.runFor({ minutes: 5 });
    expect(original.recipients()).toEqual(original.emails);

    const restored = await restore();
    await restored.resume();
    await restored.runFor({ hours: 1 });
    expect(original.recipients()).toEqual(original.emails);
    expect(await restored.db.broadcast.findUnique({ where: { id } })).toMatchObject({
      status: "SENT",
    });
  },
);

test("mail that the search shows late is waited for, and nothing goes while it fails", async () => {
  const original = await startSending(2);
  const restore = await backUp(original);
  await original.drain();
  original.postmark.setSearchLag(5 * 60_000);
  const restored = await restore();
  await restored.addSubscriber(original.list, "new@example.com");
  await restored.resume();
  await restored.runFor({ minutes: 9 });

  original.moveClock({ minutes: 10 });
  original.postmark.decideFaults((call) => (call.kind === "search" ? { status: 503 } : null));
  await restored.runFor({ minutes: 2 });
  const { delivery } = await restored.query("{ delivery { holds { id reason waitingCount } } }");
  expect(delivery.holds).toMatchObject([
    { reason: expect.stringContaining("Could not ask Postmark"), waitingCount: 3 },
  ]);
  expect(original.recipients()).toEqual(original.emails.toSorted());

  original.postmark.decideFaults(() => null);
  await restored.mutate("holdRelease", { id: delivery.holds[0].id });
  await restored.drain();
  expect(original.recipients()).toEqual([...original.emails, "new@example.com"].sort());
});

test("someone who joined after the backup carries on where they were, once they are added again", async () => {
  const original = await startSending(0, { followUps: LESSONS });
  const restore = await backUp(original);
  await original.addSubscriber(original.list, "late@example.com");
  await original.runFor({ days: 1, hours: 1 });
  const restored = await restore();
  const [{ recorded, newer }] = await askProviders(restored.app);
  expect([recorded.size, newer.size, await restored.db.message.count()]).toEqual([0, 2, 0]);

  await restored.addSubscriber(original.list, "late@example.com");
  await restored.resume();
  await restored.runFor({ days: 5 });
  expect(original.subjectsTo("late@example.com")).toEqual(LESSONS);
});

test("a sequence that was started after the backup carries on, and the links in its mail work", async () => {
  const original = await startSending(0, { followUps: LESSONS });
  const id = await original.addSubscriber(original.list, "ada@example.com");
  await original.db.enrollment.deleteMany();
  await original.db.message.deleteMany();
  const restore = await backUp(original);
  await original.mutate("enrollmentStart", {
    subscriberId: id,
    sequenceId: original.list.sequenceId,
  });
  await original.runFor({ days: 1, hours: 1 });

  const restored = await restore();
  await restored.resume();
  await restored.runFor({ days: 1 });
  const [first] = original.mailTo("ada@example.com");
  await postForm(linkIn(first, "unsubscribe").replace(original.url, restored.url));
  await restored.runFor({ days: 5 });
  expect(original.subjectsTo("ada@example.com")).toEqual(LESSONS.slice(0, 3));
});

test("a backup that is older than Postmark's memory stays on hold until the operator decides", async () => {
  const original = await startSending(1);
  const restore = await backUp(original);
  original.moveClock({ days: 46 });
  const restored = await restore();
  await restored.resume();
  await restored.runFor({ hours: 1 });
  expect(original.recipients()).toEqual([]);
  expect((await restored.db.hold.findFirstOrThrow()).reason).toContain("older than the 45 days");

  await liftRestoreHolds(restored.app, [original.workspaceId]);
  await restored.drain();
  expect(original.recipients()).toEqual(original.emails);
});

test("without asking, what fell due is counted and can be skipped, and nothing later is", async () => {
  const original = await startSending(3, { followUps: LESSONS });
  const { id } = await original.mutate("broadcastCreate", {
    input: { name: "News", subject: "News", body: "Hello", listIds: [original.list.id] },
  });
  await original.mutate("broadcastSchedule", { id });
  const restore = await backUp(original);
  await original.runFor({ days: 2, hours: 1 });
  expect(original.postmark.accepted).toHaveLength(12);

  const restored = await restore();
  expect(await countUnsure(restored.app, original.workspaceId)).toBe(12);
  expect(await skipUnsure(restored.app, original.workspaceId)).toBe(12);
  expect(await countUnsure(restored.app, original.workspaceId)).toBe(0);
  await liftRestoreHolds(restored.app, [original.workspaceId]);
  await restored.resume();
  await restored.runFor({ days: 5 });
  for (const email of original.emails) {
    expect(original.subjectsTo(email).sort()).toEqual([...LESSONS, "News"].sort());
  }
  expect(await countWrongTotals(restored.db)).toBe(0);

  const skipped = await restored.db.message.findFirstOrThrow({
    where: { status: "UNKNOWN", subject: "Two" },
  });
  await restored.mutate("messageRetry", { ids: [skipped.id] });
  await restored.drain();
  expect(original.subjectsTo(skipped.toEmail).at(-1)).toBe("Two");
});
