import fc from "fast-check";
import { expect, test } from "vitest";
import { addCrowd } from "../../../testing/add-crowd.ts";
import { startSending } from "../../../testing/start-sending.ts";
import { claimBatch } from "./claim-batch.ts";
import { MAX_PASSED_OVER, pickNextQueue, storedTurns } from "./pick-queue.ts";
import { sendNextBatch } from "./send-batch.ts";
import { setInstallationPaused } from "./sending-controls.ts";

const race = (app) => Promise.all(Array.from({ length: 6 }, () => sendNextBatch(app)));

test("a welcome email and a confirmation overtake a large send", async () => {
  const { app, list, postmark, addSubscriber, anonymous } = await startSending(1100);
  await sendNextBatch(app);
  await addSubscriber(list, "new@example.com");
  await anonymous.mutate("subscribe", {
    input: { listKey: list.publicKey, email: "visitor@example.com" },
  });
  await sendNextBatch(app);
  await sendNextBatch(app);
  expect(
    postmark.accepted
      .slice(500)
      .map((mail) => mail.recipient)
      .sort(),
  ).toEqual(["new@example.com", "visitor@example.com"]);
});

test("one workspace's large send does not make another wait", async () => {
  const { app, addWorkspace, drain, sendCalls } = await startSending(1500);
  const small = await addWorkspace("Small");
  await addCrowd(app, await small.createList({}, ["Hello"]), 2, "small");
  await drain();
  expect(sendCalls().slice(0, 2)).toContain(2);
});

test("whatever is waiting, no priority and no workspace starves, and urgent mail gets most turns", () => {
  const queue = fc.record({
    workspaceId: fc.constantFrom("a", "b", "c"),
    queueId: fc.uuid(),
    priority: fc.constantFrom("URGENT", "NORMAL", "LOW"),
  });
  const property = fc.property(
    fc.uniqueArray(queue, { minLength: 1, maxLength: 12, selector: (each) => each.queueId }),
    (queues) => {
      let turns = storedTurns.parse({});
      const served = Array.from({ length: 400 }, () => {
        const next = pickNextQueue(turns, queues);
        turns = next.turns;
        return next.queue;
      });
      expect(new Set(served).size).toBe(queues.length);
      for (const { workspaceId, priority } of queues) {
        const rivals = new Set(
          queues.filter((each) => each.priority === priority).map((each) => each.workspaceId),
        );
        const longestWait = (MAX_PASSED_OVER.LOW + 2) * rivals.size;
        for (let start = 0; start < 100; start++) {
          const stretch = served.slice(start, start + longestWait);
          expect(
            stretch.some((each) => each.workspaceId === workspaceId && each.priority === priority),
          ).toBe(true);
        }
      }
      if (queues.some((each) => each.priority === "URGENT")) {
        expect(served[0].priority).toBe("URGENT");
        expect(served.filter((each) => each.priority === "URGENT").length).toBeGreaterThan(260);
      }
    },
  );
  fc.assert(property, { seed: 3, numRuns: 60 });
});

test.each([
  ["perSecond", 1, 10],
  // With a tenth kept for urgent mail.
  ["perHour", 3600, 12],
  ["perDay", 86_400, 12],
  ["normalPerHour", 3600, 10],
])("the %s limit holds across racing senders", async (limit, seconds, max) => {
  const { app, postmark, mutate, moveClock } = await startSending(25);
  await mutate("sendingSettingsUpdate", { input: { [limit]: max } }, "paused");
  const totals = [];
  for (let half = 0; half < 5; half++) {
    await race(app);
    totals.push(postmark.accepted.length);
    moveClock({ seconds: seconds / 2 });
  }
  expect(totals).toEqual([10, 10, 20, 20, 25]);
});

test("a quota on one priority leaves room for the others", async () => {
  const { list, mutate, drain, addSubscriber, counts, mailTo } = await startSending(25);
  await mutate("sendingSettingsUpdate", { input: { perHour: 12, normalPerHour: 10 } }, "paused");
  await drain();
  await addSubscriber(list, "new@example.com");
  await drain();
  expect([await counts(), mailTo("new@example.com").length]).toEqual([{ sent: 11, queued: 15 }, 1]);
});

test("the installation's limit is shared by all workspaces", async () => {
  const { app, addWorkspace, postmark } = await startSending(8, {
    env: { DRIPLINE_MAX_PER_HOUR: "12" },
  });
  await addCrowd(app, await (await addWorkspace("Second")).createList({}, ["Hello"]), 8, "second");
  await race(app);
  expect(postmark.accepted).toHaveLength(10);
});

test("no more provider calls are under way than the limit allows", async () => {
  const { app, mutate } = await startSending(1200);
  await mutate("sendingSettingsUpdate", { input: { concurrentCalls: 2 } }, "paused");
  const claims = await Promise.all([claimBatch(app), claimBatch(app), claimBatch(app)]);
  expect(claims.filter(Boolean)).toHaveLength(2);
});

test("gentle mode leaves a random gap between emails and rests after every few", async () => {
  const { postmark, mutate, runFor } = await startSending(7);
  const input = {
    gentle: true,
    minGapSeconds: 10,
    maxGapSeconds: 30,
    restAfter: 3,
    restSeconds: 600,
  };
  await mutate("sendingSettingsUpdate", { input }, "paused");
  await runFor({ hours: 1 });

  const times = postmark.accepted.map((mail) => mail.receivedAt / 1000);
  const [a, b, rest, c, d, secondRest] = times.slice(1).map((time, index) => time - times[index]);
  expect([Math.round(rest), Math.round(secondRest)]).toEqual([600, 600]);
  expect([a, b, c, d].filter((gap) => gap >= 10 && gap <= 30)).toHaveLength(4);
  expect(new Set([a, b, c, d]).size).toBeGreaterThan(1);
});

test("a pace that makes no sense is refused", async () => {
  const { attempt, query } = await startSending(0);
  const fieldOf = async (input) =>
    (await attempt("sendingSettingsUpdate", { input }, "paused")).userErrors[0].field;
  expect([await fieldOf({ perHour: 0 }), await fieldOf({ minGapSeconds: 99 })]).toEqual([
    "perHour",
    "maxGapSeconds",
  ]);
  expect(await query("{ sendingSettings { minGapSeconds } }")).toEqual({
    sendingSettings: { minGapSeconds: 5 },
  });
});

test.each(["workspace", "installation"])(
  "pausing the %s stops everything, and resuming sends nobody a burst",
  async (scope) => {
    const weekly = ["A", "B", "C"].map((subject) => ({ subject, delay: 7 }));
    const { app, emails, mutate, drain, runFor, subjectsTo } = await startSending(1, {
      followUps: ["Welcome", ...weekly],
    });
    const setPaused = (paused) =>
      scope === "workspace"
        ? mutate(paused ? "sendingPause" : "sendingResume", {}, "paused")
        : setInstallationPaused(app, paused);
    await drain();
    await setPaused(true);
    await runFor({ days: 22 });
    expect(subjectsTo(emails[0])).toEqual(["Welcome"]);

    await setPaused(false);
    await runFor({ days: 6, hours: 23 });
    expect(subjectsTo(emails[0])).toEqual(["Welcome", "A"]);
    await runFor({ hours: 1 });
    expect(subjectsTo(emails[0])).toEqual(["Welcome", "A", "B"]);
  },
);
