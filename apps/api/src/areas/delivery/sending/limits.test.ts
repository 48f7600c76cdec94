import { expect, test } from "vitest";
import { addCrowd } from "../../../testing/add-crowd.ts";
import { startSending } from "../../../testing/start-sending.ts";

async function signUp({ anonymous, drain }, list, count, prefix) {
  for (let index = 0; index < count; index++) {
    const input = { listKey: list.publicKey, email: `${prefix}${index}@example.com` };
    await anonymous.mutate("subscribe", { input });
  }
  await drain();
}

const sentTo = ({ recipients }, prefix) =>
  recipients().filter((address) => address.startsWith(prefix)).length;

const waitsOf = async ({ query }) =>
  (await query("{ delivery { limitWaits { reason priorities until } } }")).delivery.limitWaits;

test.each(["perHour", "perDay"])(
  "a large send leaves a tenth of %s to urgent mail, which never passes the limit",
  async (limit) => {
    const sending = await startSending(30);
    await sending.mutate("sendingSettingsUpdate", { input: { [limit]: 20 } }, "paused");
    await sending.drain();
    await signUp(sending, sending.list, 3, "visitor");
    expect([sentTo(sending, "reader"), sentTo(sending, "visitor")]).toEqual([18, 2]);
  },
);

test.each([
  ["after a large send", 25, 20, 1],
  ["with no other mail", 0, 3, 2],
])(
  "one workspace's urgent mail leaves another its share, %s",
  async (_name, crowd, max, flooded) => {
    const sending = await startSending(crowd, { env: { DRIPLINE_MAX_PER_DAY: `${max}` } });
    const other = await sending.addWorkspace("Second");
    await sending.drain();
    await signUp(sending, sending.list, flooded + 1, "flood");
    expect(await waitsOf(other)).toEqual([]);
    await signUp(sending, await other.createList(), 2, "visitor");
    expect([sentTo(sending, "flood"), sentTo(sending, "visitor")]).toEqual([flooded, 1]);
    expect(await waitsOf(other)).toMatchObject([
      { priorities: ["URGENT"], reason: expect.stringContaining("this workspace’s share") },
    ]);
  },
);

test("with more workspaces than reserved emails, urgent mail still goes", async () => {
  const sending = await startSending(20, { env: { DRIPLINE_MAX_PER_DAY: "10" } });
  for (const name of ["Second", "Third", "Fourth"]) await sending.addWorkspace(name);
  await sending.drain();
  await signUp(sending, sending.list, 2, "visitor");
  expect([sentTo(sending, "reader"), sentTo(sending, "visitor")]).toEqual([9, 1]);
});

test("waiting mail names its limit, and goes at the time that it gives", async () => {
  const sending = await startSending(1);
  const { app, list, mutate, query, drain, wait, counts } = sending;
  await drain();
  await wait({ minutes: 10 });
  await addCrowd(app, list, 9, "early");
  await drain();
  // Ten have gone, so the first one's leaving the hour makes no room yet.
  await mutate("sendingSettingsUpdate", { input: { perHour: 10 } }, "paused");
  await addCrowd(app, list, 2, "late");
  await drain();

  const reason =
    "The workspace’s limit of 10 emails an hour is used up, apart from what is kept for urgent emails.";
  const until = "2027-01-04T16:30:00.000Z";
  const late = async () =>
    (await query('{ messages(search: "late0") { nodes { reason dueAt } } }')).messages.nodes;
  expect(await waitsOf(sending)).toEqual([{ reason, priorities: ["NORMAL"], until }]);
  expect(await late()).toEqual([{ reason, dueAt: until }]);

  await wait({ minutes: 59 });
  expect(await counts()).toEqual({ sent: 10, queued: 2 });
  await wait({ minutes: 1 });
  expect([await counts(), await waitsOf(sending)]).toEqual([{ sent: 12 }, []]);
  expect(await late()).toEqual([{ reason: null, dueAt: null }]);
});

test("tries that the provider turns away use up no limit", async () => {
  const { postmark, mutate, runFor, counts } = await startSending(9);
  await mutate("sendingSettingsUpdate", { input: { perDay: 10 } }, "paused");
  postmark.failNext({ status: 401, errorCode: 10 });
  await runFor({ minutes: 2 });
  expect(await counts()).toEqual({ sent: 9 });
});
