import type { Database, Worker } from "@dripline/db";
import { MINUTE, systemClock } from "../clock.ts";
import type { Config } from "../config/config.ts";
import { SWEEP_SECONDS } from "../config/settings.ts";
import { differences, type AgreedSettings } from "./agreed-settings.ts";

const MAX_DRIFT_SECONDS = MINUTE;

export interface Agreement {
  recorded: AgreedSettings;
  databaseTime: Date;
  /** Sentences on how this process differs, and what to do; null where it does not. */
  settingsProblem: string | null;
  clockProblem: string | null;
}

/** Compares this process's settings with those recorded, and its machine's clock with Postgres's. */
export async function checkAgreement(config: Config, db: Database): Promise<Agreement> {
  const asked = systemClock.now().getTime();
  const [{ databaseTime, ...recorded }] = await db.$queryRaw<
    [AgreedSettings & { databaseTime: Date }]
  >`SELECT "secretFingerprint", "previousFingerprints", "publicUrl", "defaultTransport",
      clock_timestamp() AS "databaseTime" FROM "Installation"`;
  // A slow answer is no drift: Postgres read its clock at some moment between these two.
  const ahead = (asked - databaseTime.getTime()) / 1000;
  const behind = (databaseTime.getTime() - systemClock.now().getTime()) / 1000;
  const found = differences(config, recorded);
  return {
    recorded,
    databaseTime,
    settingsProblem:
      found.length > 0
        ? `${found.join(" ")} Give it and the API the same settings, and restart whichever was wrong.`
        : null,
    clockProblem:
      Math.max(ahead, behind) > MAX_DRIFT_SECONDS
        ? `Its clock is over a minute ${ahead > behind ? "ahead of" : "behind"} the database's. Set whichever is wrong.`
        : null,
  };
}

/** The running workers that claim nothing. Their clocks may be wrong, so Postgres's is used. */
export function waitingWorkers(db: Database): Promise<Worker[]> {
  return db.$queryRaw<Worker[]>`
    SELECT * FROM "Worker"
    WHERE "problem" IS NOT NULL AND "seenAt" > clock_timestamp() - make_interval(secs => ${4 * SWEEP_SECONDS})
    ORDER BY "startedAt"`;
}
