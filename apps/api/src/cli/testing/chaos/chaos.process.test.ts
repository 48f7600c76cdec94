import { join } from "node:path";
import { expect, test } from "vitest";
import { checkRecord } from "./check-record.ts";
import { FULL_PLAN } from "./plan.ts";
import { describeRun, failuresOf } from "./report.ts";
import { runChaos } from "./run-chaos.ts";

const command = join(import.meta.dirname, "../../../../../../bin/dripline.js");

test(
  "kills, database outages, a restore and provider faults lose nothing and repeat nothing",
  { timeout: 480_000 },
  async () => {
    const waits = { leaseSeconds: 4, settleSeconds: 3, searchLagSeconds: 1, timeoutSeconds: 2 };
    const plan = { ...FULL_PLAN, ...waits, messages: 1500, kills: 6, limitSeconds: 420 };
    const figures = await runChaos(plan, command);
    const report = describeRun(figures);

    expect(failuresOf(figures), report).toEqual([]);
    expect(figures.record.accepted).toBe(1500);
    // A run in which nothing went wrong would prove nothing.
    expect(figures.kills).toBe(6);
    expect(figures.forgotten).toBeGreaterThan(0);
    expect(figures.takeovers.longestSeconds, report).toBeGreaterThan(0);
    expect(figures.ledger.unknown.found, report).toBeGreaterThan(0);
    expect(figures.ledger.unknown.sentAgain, report).toBeGreaterThan(0);
  },
);

test("the verdict notices mail that is lost, repeated, unasked for or out of order", () => {
  const accepted = ["ada 1", "ada 1", "bob 2", "bob 1", "cy 1", "cy 2", "cy 3", "dee 1"]
    .map((mail) => mail.split(" "))
    .map(([recipient, Subject]) => ({ recipient, Subject }));
  expect(checkRecord(accepted, ["ada", "bob", "cy"], ["1", "2"])).toEqual({
    expected: 6,
    accepted: 8,
    lost: 1,
    duplicates: 1,
    strays: 2,
    readersOutOfOrder: 1,
  });
});
