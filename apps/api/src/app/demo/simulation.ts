import type { OutgoingEmail } from "@dripline/mailer";
import type { Config } from "../../platform/config/config.ts";
import type { JobName } from "../../platform/jobs/jobs.ts";
import { allJobs } from "../all-jobs.ts";
import { openApp, type App } from "../open-app.ts";

/** The real application, on a clock that is moved by hand and with no worker. */
export interface Simulation extends App {
  moveTo(moment: Date): void;
  /** Runs each job in turn, until it has nothing left to do. */
  runJobs(...names: JobName[]): Promise<void>;
  /** What has gone to the Mailbox since the last call. */
  takeSentMail(): OutgoingEmail[];
  /** From 0 up to 1. Every demo draws the same numbers. */
  random(): number;
}

export async function openSimulation(
  config: Config,
  databaseUrl: string,
  start: Date,
): Promise<Simulation> {
  let now = start;
  let seed = 20_240_901;
  const sentMail: OutgoingEmail[] = [];
  const opened = await openApp({ config, databaseUrl, clock: { now: () => now } });
  const app: App = {
    ...opened,
    // Whatever is left undone, the demo's worker finds in its first sweep.
    jobs: { wake: () => Promise.resolve(), wakeIn: () => undefined, close: () => undefined },
    transport: {
      ...opened.transport,
      send(batch) {
        sentMail.push(...batch.emails);
        return opened.transport.send(batch);
      },
    },
  };
  const jobs = allJobs(app);

  return {
    ...app,
    moveTo: (moment) => (now = moment),
    async runJobs(...names) {
      for (const job of names.flatMap((name) => jobs.filter((each) => each.name === name))) {
        while (await job.run());
      }
    },
    takeSentMail: () => sentMail.splice(0),
    // Park and Miller's generator.
    random: () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647,
  };
}

export function pick<Item>(simulation: Simulation, items: readonly Item[]): Item {
  return items[Math.floor(simulation.random() * items.length)] as Item;
}
