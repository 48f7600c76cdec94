import type { Services } from "../services.ts";
import { checkAgreement } from "./check-agreement.ts";

export interface Standing {
  /** Why the worker must claim nothing; null if it may work. */
  problem: string | null;
  databaseTime: Date;
}

/** Gives a worker its check, which logs each change once. */
export function watchAgreement({ config, db, log }: Services): () => Promise<Standing> {
  let logged: string | null = null;
  return async () => {
    const { settingsProblem, clockProblem, databaseTime } = await checkAgreement(config, db);
    const problem = [settingsProblem, clockProblem].filter(Boolean).join(" ") || null;
    if (problem !== logged) {
      if (problem) log.error(`This worker is taking no work. ${problem}`);
      else log.info("This worker agrees with the installation again, and is taking work");
      logged = problem;
    }
    return { problem, databaseTime };
  };
}
