import { setTimeout as sleep } from "node:timers/promises";
import { SUBJECTS } from "./audience.ts";
import { checkLedger } from "./check-ledger.ts";
import { checkRecord } from "./check-record.ts";
import { WORKERS, type ChaosPlan } from "./plan.ts";
import { loseWhatFollowsBackup } from "./restore.ts";
import type { ChaosFigures } from "./report.ts";
import { onStage, type Stage } from "./set-stage.ts";

/** These readers are there from the start, which makes large batches. The rest come in waves. */
const FIRST_SHARE = 0.25;
const RESTART_SECONDS = 3;

class Interruption extends Error {}

type Tell = (progress: string) => void;

/** `command` is the path of the built `dripline` command. */
export function runChaos(
  plan: ChaosPlan,
  command: string,
  tell: Tell = () => undefined,
): Promise<ChaosFigures> {
  return onStage(plan, command, async (stage) => {
    const { postmark, app, audience, faults, fleet, killer } = stage;
    const startedAt = performance.now();
    const interruption = await play(plan, stage, tell).catch((error: unknown) => {
      if (error instanceof Interruption) return error.message;
      throw error;
    });
    const seconds = (performance.now() - startedAt) / 1000;
    await fleet.close();

    const calls = (kind: string): number =>
      postmark.calls.filter((call) => call.kind === kind).length;
    return {
      plan,
      seconds,
      interruption: interruption ?? null,
      kills: fleet.killedAt.size,
      forgotten: stage.forgotten,
      sendCalls: calls("send"),
      searches: calls("search"),
      faults: faults.struck,
      takeovers: await killer.takeovers(),
      record: checkRecord(postmark.accepted, audience.readers, SUBJECTS),
      ledger: await checkLedger(app.db, postmark.accepted),
    };
  });
}

async function play(plan: ChaosPlan, stage: Stage, tell: Tell): Promise<void> {
  const { postgres, postmark, app, audience, faults, fleet, killer } = stage;
  const deadline = performance.now() + plan.limitSeconds * 1000;
  async function until(isSo: () => boolean | Promise<boolean>): Promise<void> {
    for (; ; await sleep(200)) {
      if (fleet.crashes[0]) throw new Interruption(fleet.crashes[0]);
      if (performance.now() > deadline)
        throw new Interruption(`not done after ${plan.limitSeconds} seconds`);
      if (await isSo()) return;
    }
  }

  const kills = Array.from({ length: plan.kills }, () => ({
    name: "SIGKILL",
    // The last victim's replacement may still be starting.
    needsWorkers: WORKERS - 1,
    strike: killer.killOne,
  }));
  // A worker that finds no database when it starts exits, as it should. So these wait for all.
  const outage = (name: string, strike: () => Promise<void>) => ({
    name,
    needsWorkers: WORKERS,
    async strike() {
      const calls = postmark.calls.length;
      const patience = performance.now() + 5000;
      await until(() => postmark.calls.length > calls || performance.now() > patience);
      await strike();
    },
  });
  const restart = outage("Postgres restart", async () => {
    await postgres.stop();
    await sleep(RESTART_SECONDS * 1000);
    await postgres.start();
  });
  const restore = {
    name: "backup and restore",
    needsWorkers: WORKERS,
    strike: () => loseWhatFollowsBackup(stage, until),
  };
  const blows = kills
    .toSpliced(Math.floor((plan.kills * 2) / 3), 0, outage("Postgres crash", postgres.crash))
    .toSpliced(Math.floor(plan.kills / 2), 0, restore)
    .toSpliced(Math.floor(plan.kills / 3), 0, restart);

  const readers = Math.ceil(plan.messages / SUBJECTS.length);
  await until(() => fleet.ready().length === WORKERS);
  for (const [index, { name, needsWorkers, strike }] of blows.entries()) {
    await until(() => fleet.ready().length >= needsWorkers);
    // A wave just before each blow keeps the workers busy when it lands.
    const share = FIRST_SHARE + ((1 - FIRST_SHARE) * (index + 1)) / blows.length;
    await audience.growTo(Math.min(Math.ceil(readers * share), readers));
    await strike();
    tell(`${index + 1} of ${blows.length}: ${name}, with ${postmark.accepted.length} accepted`);
  }

  tell("Waiting for the takeovers, searches and retries to end");
  await until(async () => {
    if (faults.allHaveStruck()) faults.calm();
    const open = await app.db.message.count({ where: { finishedAt: null } });
    return open === 0 && (await app.db.enrollment.count({ where: { status: "ACTIVE" } })) === 0;
  });
}
