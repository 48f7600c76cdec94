import { createTestDatabase, queryOnce } from "@dripline/db/testing";
import { expect, onTestFinished, test } from "vitest";
import { startDripline } from "../../testing/start-dripline.ts";
import { createInstall } from "../testing/install.ts";

test("one switch holds back the mail of every workspace, and lets it go again", async () => {
  const dripline = await startDripline();
  const install = await createInstall({ DATABASE_URL: dripline.databaseUrl });
  const sending = async (action: string) => {
    const run = await install.run("sending", action);
    expect(run).toMatchObject({ code: 0, stderr: "" });
    return run.stdout;
  };

  expect(await sending("pause")).toMatch(/^Sending is paused\.\n/);
  for (const workspace of [dripline, await dripline.addWorkspace("Second")]) {
    await workspace.addSubscriber(await workspace.createList({}, ["Welcome"]), "ada@example.com");
  }
  await dripline.drain();
  expect(dripline.postmark.accepted).toEqual([]);
  expect(await sending("status")).toMatch(/^Sending is paused\.\n.*dripline sending resume/);

  expect(await sending("resume")).toMatch(/^Sending is on\.\n/);
  await dripline.drain();
  expect(dripline.subjectsTo("ada@example.com")).toEqual(["Welcome", "Welcome"]);
});

test("resuming says what else keeps mail back, and leaves a workspace's own pause", async () => {
  const database = await createTestDatabase();
  onTestFinished(database.drop);
  const install = await createInstall({ DATABASE_URL: database.url });
  await install.run("user", "create", "--email", "owner@example.com", "--password", "long enough");
  await queryOnce(database.url, 'UPDATE "SendingSettings" SET "pausedAt" = now()');

  expect((await install.run("sending", "resume")).stdout.split("\n")).toEqual([
    "Sending is on.",
    expect.stringMatching(/^warning .*"My workspace" has paused its own mail/),
    expect.stringMatching(/^problem .*None is running/),
    "",
  ]);
});

test("a start that is paused sends nothing, though mail is due, until sending is resumed", async () => {
  const dripline = await startDripline({ startAt: "2020-01-06T12:00:00Z" });
  const { postmark, db } = dripline;
  await dripline.addSubscriber(await dripline.createList({}, ["Welcome"]), "ada@example.com");
  const install = await createInstall({
    DATABASE_URL: dripline.databaseUrl,
    POSTMARK_API_URL: postmark.url,
    POSTMARK_SERVER_TOKEN: postmark.token,
  });

  const start = await install.serve("start", "--paused", "--no-admin");
  expect(start.stdout).toContain("Sending is paused");
  // By its second heartbeat from now, the worker has swept for due mail with time to spare.
  for (let beats = 0; beats < 2; beats++) {
    const { seenAt } = await db.worker.findFirstOrThrow();
    await expect.poll(() => db.worker.count({ where: { seenAt: { gt: seenAt } } })).toBe(1);
  }
  expect(postmark.accepted).toEqual([]);

  await install.run("sending", "resume");
  await expect.poll(() => dripline.subjectsTo("ada@example.com")).toEqual(["Welcome"]);
});
