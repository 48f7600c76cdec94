import { setTimeout as sleep } from "node:timers/promises";
import type { Pool } from "pg";
import { seededChance } from "./chance.ts";
import type { Fleet } from "./fleet.ts";
import type { ProviderFaults } from "./provider-faults.ts";

/** How far a batch had got when its worker died. */
const STAGES = [
  "before hand-over",
  "handed over, not accepted",
  "accepted, not answered",
  "answered, not recorded",
] as const;
type Stage = (typeof STAGES)[number];

const AIM_MILLISECONDS = 2000;

export interface Takeovers {
  byStage: Record<string, number>;
  /** Given up by a living worker, which had lost the database. */
  withoutKill: number;
  longestSeconds: number;
}

export interface Killer {
  killOne: () => Promise<void>;
  takeovers: () => Promise<Takeovers>;
}

interface OwnedBatch {
  id: string;
  owner: string;
  handedOverAt: Date | null;
}

/** Has Postgres note, in this throwaway database alone, which worker claimed each batch. */
export async function recordBatchOwners(pool: Pool): Promise<void> {
  await pool.query(
    `ALTER TABLE "Batch" ADD "owner" text DEFAULT current_setting('application_name')`,
  );
}

/**
 * Some stages last milliseconds, and blind kills would seldom hit them. So half of the kills wait
 * for a batch to be at a chosen stage, and the other half strike any worker, whatever it is doing.
 */
export function createKiller(
  pool: Pool,
  fleet: Fleet,
  faults: ProviderFaults,
  seed: number,
): Killer {
  const chance = seededChance(seed, "kills");
  const nextAim = seededChance(seed, "aims").dealer([...STAGES, ...STAGES.map(() => null)]);
  const batches = async (condition: string): Promise<OwnedBatch[]> =>
    (
      await pool.query<OwnedBatch>(
        `SELECT "id", "owner", "handedOverAt" FROM "Batch" WHERE ${condition}`,
      )
    ).rows;
  const answeredBeforeKill = new Set<string>();

  function stageOf({ id, handedOverAt }: OwnedBatch, isAnswered: boolean): Stage {
    if (!handedOverAt) return "before hand-over";
    if (!faults.acceptedIn.has(id)) return "handed over, not accepted";
    return isAnswered ? "answered, not recorded" : "accepted, not answered";
  }
  const isAnswered = (id: string): boolean => Boolean(faults.acceptedIn.get(id)?.status);

  async function findVictim(): Promise<string | undefined> {
    const aim = nextAim();
    const anyone = chance.pick(fleet.ready());
    const until = performance.now() + AIM_MILLISECONDS;
    while (aim && performance.now() < until) {
      const target = (await batches(`"leaseUntil" IS NOT NULL`)).find(
        (batch) =>
          fleet.ready().includes(batch.owner) && stageOf(batch, isAnswered(batch.id)) === aim,
      );
      if (target) return target.owner;
      await sleep(5);
    }
    return anyone;
  }

  return {
    async killOne() {
      await sleep(chance.between(0, 1000));
      const victim = await findVictim();
      if (!victim) throw new Error("No worker is running.");
      // The stand-in goes on to answer the dead, so this is noted at the moment of the kill.
      const answered = new Set([...faults.acceptedIn.keys()].filter(isAnswered));
      await fleet.kill(victim);
      for (const { id, owner } of await batches(`"leaseUntil" IS NOT NULL`)) {
        if (owner === victim && answered.has(id)) answeredBeforeKill.add(id);
      }
    },
    async takeovers() {
      const byStage = Object.fromEntries(STAGES.map((stage) => [stage, 0]));
      const figures = { byStage, withoutKill: 0, longestSeconds: 0 };
      for (const batch of await batches("true")) {
        const takenAt = fleet.takeovers.get(batch.id);
        const killedAt = fleet.killedAt.get(batch.owner);
        if (!takenAt) continue;
        if (!killedAt || killedAt > takenAt) {
          figures.withoutKill++;
          continue;
        }
        const stage = stageOf(batch, answeredBeforeKill.has(batch.id));
        byStage[stage] = (byStage[stage] ?? 0) + 1;
        const seconds = (takenAt.getTime() - killedAt.getTime()) / 1000;
        figures.longestSeconds = Math.max(figures.longestSeconds, seconds);
      }
      return figures;
    },
  };
}
