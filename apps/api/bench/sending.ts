import { createBroadcast } from "../src/areas/mailings/broadcasts/edit-broadcast.ts";
import { scheduleBroadcast } from "../src/areas/mailings/broadcasts/schedule-broadcast.ts";
import { createFollowUp } from "../src/areas/mailings/sequences/editing/follow-ups.ts";
import { enroll } from "../src/areas/mailings/sequences/progress/enroll.ts";
import { addSeconds, HOUR } from "../src/platform/clock.ts";
import { readTotals } from "../src/platform/database/totals.ts";
import { inTransaction } from "../src/platform/database/work.ts";
import { watchCpu } from "./stage/cpu-time.ts";
import { NEWSLETTER } from "./stage/newsletter.ts";
import type { Part } from "./stage/part.ts";
import { vacuumAndCheckpoint, type Stage } from "./stage/stage.ts";
import { waitUntil } from "./stage/wait-until.ts";

export interface SendingFigures {
  perSecond: number;
  peakMegabytes: number;
  /** Each process's microseconds for one message. */
  cpu: Record<string, number>;
}

const ENROLL_CHUNK = 5000;

/** Sends the newsletter to the whole list, now, and gives the broadcast's id. */
export function startBroadcast({ app, list }: Stage): Promise<string> {
  return inTransaction(app, async (work) => {
    const input = { ...NEWSLETTER, listIds: [list.id] };
    const { id } = await createBroadcast(work, list.workspaceId, input);
    await scheduleBroadcast(work, list.workspaceId, { id });
    return id;
  });
}

/** From scheduling to the provider's last acceptance. */
export async function measureBroadcast(
  stage: Stage,
  count: number,
  { workerCount = 1, latencyMs = 0 } = {},
): Promise<SendingFigures> {
  const { provider } = stage;
  await provider.ask({ reset: { latencyMs } });
  const workers = await Promise.all(
    Array.from({ length: workerCount }, () => stage.serve("worker")),
  );
  const finish = watchSending(stage, workers);
  const startedAt = Date.now();
  const id = await startBroadcast(stage);
  const { lastAt } = await provider.whenAccepted(count);
  await whenCounted(stage, id, "messages.SENT", count);
  return finish(count, lastAt - startedAt);
}

/** From a worker's start, with everyone's first follow-up due, until all wait for their second. */
export async function measureFollowUps(stage: Stage, count: number): Promise<SendingFigures> {
  const secondId = await enrollEveryone(stage);
  await vacuumAndCheckpoint(stage);
  await stage.provider.ask({ reset: { latencyMs: 0 } });
  const worker = await stage.serve("worker");
  const finish = watchSending(stage, [worker]);
  const { startedAt } = await stage.app.db.worker.findFirstOrThrow({ where: { pid: worker.pid } });
  await stage.provider.whenAccepted(count);
  await whenCounted(stage, secondId, "waiting", count);
  return finish(count, Date.now() - startedAt.getTime());
}

/** Starts the sequence for everyone as of an hour ago, and gives the id of its second follow-up. */
async function enrollEveryone({ app, list }: Stage): Promise<string> {
  const anHourAgo = { ...app, clock: { now: () => addSeconds(new Date(), -HOUR) } };
  const { id: sequenceId } = await app.db.sequence.findFirstOrThrow({ where: { listId: list.id } });
  const addFollowUp = (timing: object): Promise<{ id: string }> =>
    inTransaction(anHourAgo, (work) =>
      createFollowUp(work, list.workspaceId, {
        sequenceId,
        input: { ...NEWSLETTER, ...timing, published: true },
      }),
    );
  await addFollowUp({ delay: 1, delayUnit: "MINUTES" });
  const days = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY"];
  const sendWindows = [{ days, from: "09:00", until: "17:00" }];
  const second = await addFollowUp({ delay: 2, delayUnit: "DAYS", sendWindows });

  const sequence = await app.db.sequence.findUniqueOrThrow({ where: { id: sequenceId } });
  const { rows } = await app.pool.query<{ id: string }>(`SELECT "id" FROM "Subscriber"`);
  while (rows.length > 0) {
    const ids = rows.splice(0, ENROLL_CHUNK).map(({ id }) => id);
    await inTransaction(anHourAgo, (work) => enroll(work, sequence, ids));
  }
  return second.id;
}

function whenCounted({ app }: Stage, id: string, name: string, count: number): Promise<void> {
  return waitUntil(count, name, async () => (await readTotals(app.db, [id]))[0]?.(name) ?? 0);
}

function watchSending(
  stage: Stage,
  workers: Part[],
): (count: number, milliseconds: number) => Promise<SendingFigures> {
  const cpu = watchCpu({
    ...Object.fromEntries(
      workers.map(({ pid }, index) => [index ? `worker ${index + 1}` : "worker", pid]),
    ),
    postgres: stage.postgresPid,
    "stand-in": stage.provider.pid,
  });
  return async (count, milliseconds) => {
    const figures = {
      perSecond: count / (milliseconds / 1000),
      peakMegabytes: Math.max(...workers.map((worker) => worker.peakMegabytes())),
      cpu: cpu(count),
    };
    await Promise.all(workers.map((worker) => worker.stop()));
    return figures;
  };
}
