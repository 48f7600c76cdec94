import { percentile } from "../stage/percentile.ts";
import type { Screen } from "./screen.ts";

const MIN_RUNS = 20;

export interface ScreenTiming {
  screen: string;
  p50Ms: number;
  p95Ms: number;
  loadsAlone: boolean;
}

/** Every set of variables is asked equally often, so one slow set in ten decides the p95. */
export async function timeScreen(
  { name, variables, loadsAlone }: Screen,
  ask: (variables: object) => Promise<void>,
): Promise<ScreenTiming> {
  if (variables.length === 0)
    throw new Error(`"${name}" found nothing in the workspace to ask about.`);
  const times: number[] = [];
  while (times.length < MIN_RUNS) {
    for (const set of variables) {
      const startedAt = performance.now();
      await ask(set);
      times.push(performance.now() - startedAt);
    }
  }
  return { screen: name, p50Ms: percentile(times, 50), p95Ms: percentile(times, 95), loadsAlone };
}
