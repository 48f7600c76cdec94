import { complaintPayload } from "@dripline/mailer/testing";
import { expect, test } from "vitest";
import { startSending } from "../../../testing/start-sending.ts";

async function startOwned(count, env = {}) {
  const sending = await startSending(count, { env });
  const { db, clock, postmark, addWorkspace } = sending;
  const createdAt = clock.now();
  for (const [name, role, { workspaceId }] of [
    ["owner", "OWNER", sending],
    ["partner", "OWNER", sending],
    ["editor", "EDITOR", sending],
    ["stranger", "OWNER", await addWorkspace("Second")],
  ]) {
    const workspaces = { create: { workspaceId, role, createdAt } };
    await db.user.create({
      data: { name, email: `${name}@team.example`, createdAt, updatedAt: createdAt, workspaces },
    });
  }
  const notices = () =>
    postmark.accepted.filter((mail) => mail.recipient.endsWith("@team.example"));
  return {
    ...sending,
    notices,
    told: () =>
      notices()
        .map((mail) => mail.recipient)
        .sort(),
  };
}

const OWNERS = ["owner@team.example", "partner@team.example"];

test("a list that pauses itself tells its workspace's owners why, once", async () => {
  const { postmark, postWebhook, drain, notices, told, holds } = await startOwned(4);
  await drain();
  for (const mail of [...postmark.accepted]) {
    await postWebhook(complaintPayload(mail));
    if (postmark.accepted.indexOf(mail) >= 2) await drain();
  }
  const [{ reason, advice }] = await holds();
  expect(told()).toEqual(OWNERS);
  expect(notices()[0].Subject).toBe("A list has paused itself");
  expect(notices()[0].TextBody).toContain(`${reason}\n\nWhat to do: ${advice}`);
});

test("a refused sender is told of once, from another, however many lists and tries it takes", async () => {
  const { postmark, createList, addSubscriber, runFor, mutate, holds, told } = await startOwned(1);
  postmark.setSenders(["good.example"]);
  await addSubscriber(await createList({}, ["Hello"]), "ada@example.com");
  await createList({ fromEmail: "hi@good.example" });
  await runFor({ minutes: 3 });
  for (const { id } of await holds()) await mutate("holdRelease", { id });
  await runFor({ minutes: 3 });
  expect([told(), (await holds()).length]).toEqual([OWNERS, 2]);
});

test.each([
  ["the account is on hold", { status: 401, errorCode: 10 }],
  ["the provider is down", { status: 503 }],
  ["the only sender is refused", { items: () => ({ errorCode: 400 }) }],
])("no notice is queued when %s, since it could not go", async (_name, fault) => {
  const { postmark, drain, db } = await startOwned(1);
  postmark.failNext(fault);
  await drain();
  expect([await db.hold.count(), await db.message.count()]).toEqual([1, 1]);
});

test("a notice that is refused too leads to no other, and is dropped when the hold ends", async () => {
  const { postmark, runFor, counts, told } = await startOwned(1, {
    DRIPLINE_ACCOUNT_FROM: "dripline@bad.example",
  });
  postmark.setSenders(["good.example"]);
  await runFor({ minutes: 3 });
  expect(await counts()).toEqual({ queued: 3 });

  postmark.setSenders(["example.com"]);
  await runFor({ minutes: 3 });
  expect([await counts(), told()]).toEqual([{ sent: 1, skipped: 2 }, []]);
});
