import type { Screen } from "./screen.ts";

const FEWEST_RUNS = 20;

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
  while (times.length < FEWEST_RUNS) {
    for (const set of variables) {
      const startedAt = performance.now();
      await ask(set);
      times.push(performance.now() - startedAt);
    }
  }
  times.sort((one, other) => one - other);
  const percentile = (share: number): number => times[Math.ceil(times.length * share) - 1] ?? NaN;
  return { screen: name, p50Ms: percentile(0.5), p95Ms: percentile(0.95), loadsAlone };
}
