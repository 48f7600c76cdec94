import { Prisma } from "@dripline/db";
import { expect, test, vi } from "vitest";
import { SWEEP_SECONDS } from "../platform/config/settings.ts";
import { runJob, sweep } from "../platform/jobs/run-job.ts";
import { recordStatements } from "../testing/record-statements.ts";
import { startSending } from "../testing/start-sending.ts";
import { allJobs } from "./all-jobs.ts";

/** Five people are between their first lesson and their second. */
async function startIdle() {
  const dripline = await startSending(5, { followUps: ["One", "Two"] });
  await dripline.drain();
  await dripline.drain();
  const woken = [];
  vi.spyOn(dripline.app.jobs, "wake").mockImplementation(async (name) => void woken.push(name));
  return { ...dripline, woken, jobs: allJobs(dripline.app) };
}

test("an idle minute is two statements a sweep, and two small jobs", async () => {
  const { app, jobs, woken, moveClock } = await startIdle();
  const sweeps = await recordStatements(async () => {
    for (let second = 0; second < 60; second += SWEEP_SECONDS) {
      moveClock({ seconds: SWEEP_SECONDS });
      await sweep(app, jobs);
    }
  });
  expect(sweeps).toHaveLength(24);
  expect(woken).toEqual(["reports.tally", "totals.compact"]);

  const runs = await recordStatements(async () => {
    for (const job of jobs.filter(({ name }) => woken.includes(name))) await runJob(app, job);
  });
  expect(runs.length).toBeLessThanOrEqual(8);
});

test("the sweep has an index for every table that grows", async () => {
  const { app, jobs } = await startIdle();
  const [, { text, values }] = await recordStatements(() => sweep(app, jobs));
  const client = await app.pool.connect();
  await client.query("SET enable_seqscan = off");
  const { rows } = await client.query(`EXPLAIN ${text}`, values);
  client.release(true);

  const scanned = rows.flatMap((row) => /Seq Scan on "(\w+)"/.exec(row["QUERY PLAN"])?.[1] ?? []);
  const staySmall = ["Inbox", "Installation", "Sequence", "Consumer"];
  expect(scanned.filter((table) => !staySmall.includes(table))).toEqual([]);
});

test("a job whose check fails keeps no other from being woken", async () => {
  const { app, jobs, woken, moveClock, logged } = await startIdle();
  moveClock({ days: 1 });
  const broken = { name: "broker.publish", dueRows: () => Prisma.sql`SELECT FROM "Missing"` };
  await sweep(app, [broken, ...jobs]);
  expect(woken).toContain("sequences.advance");
  expect(logged.filter(({ level }) => level === "warn")).toMatchObject([{ job: broken.name }]);
});
