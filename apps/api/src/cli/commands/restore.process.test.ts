import { join } from "node:path";
import { createTestDatabase, queryOnce } from "@dripline/db/testing";
import { expect, onTestFinished, test } from "vitest";
import { startBroadcasting } from "../../testing/start-broadcasting.ts";
import { createInstall } from "../testing/install.ts";

/** A broadcast to four people is queued at the backup, and has gone since. */
async function loseBroadcast() {
  const original = await startBroadcasting(4, { startAt: new Date() });
  const { app, postmark, databaseUrl } = original;
  const DRIPLINE_SECRET = app.config.secret;
  await original.schedule();
  await original.queue();
  const old = await createInstall({ DATABASE_URL: databaseUrl, DRIPLINE_SECRET });
  expect(await old.run("backup", "backup.zip")).toMatchObject({ code: 0 });
  await original.drain();
  expect(original.recipients()).toEqual(original.emails);

  const database = await createTestDatabase({ migrated: false });
  onTestFinished(database.drop);
  return {
    original,
    file: join(old.folder, "backup.zip"),
    settings: { DATABASE_URL: database.url, DRIPLINE_SECRET },
    withPostmark: { POSTMARK_API_URL: postmark.url, POSTMARK_SERVER_TOKEN: postmark.token },
    column: async (sql: string) => (await queryOnce(database.url, sql)).flatMap(Object.values),
  };
}

test("a restore repeats no broadcast, and brings back nobody who has left", async () => {
  const { original, file, settings, withPostmark, column } = await loseBroadcast();
  const [left, erased, blocked, stays] = await original.db.subscriber.findMany();
  await original.mutate("subscriberUnsubscribe", { id: left.id, listId: original.list.id });
  await original.mutate("subscriberErase", { id: erased.id });
  await original.mutate("suppressionAdd", { input: { email: blocked.email } });
  const install = await createInstall({
    ...settings,
    ...withPostmark,
    DRIPLINE_SETTLE_SECONDS: "1",
  });

  const slip = await install.run("restore", file, "--opt-outs-from", "nowhere");
  expect(slip).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("no database in nowhere"),
  });
  const run = await install.run("restore", file, "--opt-outs-from", original.databaseUrl);
  expect(run).toMatchObject({ code: 0, stderr: "" });
  expect(run.stdout).toContain("1 unsubscribed, 1 suppressed, 1 erased");
  expect(run.stdout).toContain("Recorded 4 emails");

  await install.serve("start", "--no-admin");
  await install.run("sending", "resume");
  await expect.poll(() => column('SELECT "id" FROM "Hold"')).toEqual([]);
  await expect.poll(() => column('SELECT "status" FROM "Broadcast"')).toEqual(["SENT"]);
  expect(original.recipients()).toEqual(original.emails);
  expect(
    await column(`SELECT "email" FROM "Subscriber" s JOIN "Membership" m ON "subscriberId" = s."id"
      WHERE "status" = 'ACTIVE' AND "email" NOT IN (SELECT "email" FROM "Suppression")`),
  ).toEqual([stays.email]);
  expect(await column('SELECT "toEmail" FROM "Message"')).not.toContain(erased.email);
});

test("with a transport that cannot be asked, it says how many may repeat, and skips them on request", async () => {
  const { file, settings, column } = await loseBroadcast();
  const install = await createInstall(settings);
  expect((await install.run("restore", file)).stdout).toMatch(/4 emails fell due.*recover --skip/);
  expect((await install.run("sending", "recover", "--skip")).stdout).toContain("Skipped 4 emails");
  expect(await column('SELECT DISTINCT "status" FROM "Message"')).toEqual(["UNKNOWN"]);

  const refusal = async (...args: string[]) =>
    (await install.run("sending", "recover", ...args)).stderr;
  expect(await refusal()).toContain("No restore is waiting");
  expect(await refusal("--since", "yesterday")).toContain("with its zone");
  expect(await refusal("--since", "2026-01-04T03:00Z")).toBe("");
  expect(await column('SELECT "subject" FROM "Hold"')).toEqual(["restore"]);
});
