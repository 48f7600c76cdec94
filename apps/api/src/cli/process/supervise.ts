import { setTimeout as sleep } from "node:timers/promises";
import { announce, type Announcement } from "../announce.ts";
import { CommandError } from "../failure.ts";
import { spawnPart, type PartName, type PartProcess } from "./part-process.ts";
import type { Shutdown } from "./shutdown.ts";

const TITLES = { api: "API", worker: "worker", admin: "admin" };
const MAX_RESTARTS = 5;
/** A part that has run this long counts as healthy again. */
const STEADY_MILLISECONDS = 60_000;

/** Keeps the parts running until a shutdown, and returns only when all of them have gone. */
export async function supervise(
  names: PartName[],
  shutdown: Shutdown,
  closingParagraphs: string[] = [],
): Promise<void> {
  const running = new Map<PartName, PartProcess>();
  let givenUp = false;
  const isOver = () => givenUp || shutdown.isRequested();

  function launch(name: PartName): PartProcess {
    const part = spawnPart(name);
    running.set(name, part);
    return part;
  }

  async function start(name: PartName): Promise<Announcement> {
    const part = launch(name);
    const outcome = await Promise.race([part.ready, part.ended]);
    if (typeof outcome !== "string") return outcome;
    throw new CommandError(`The ${TITLES[name]} did not start. ${outcome}`);
  }

  async function keepRunning(name: PartName): Promise<void> {
    let restarts = 0;
    for (;;) {
      const since = performance.now();
      const reason = await running.get(name)?.ended;
      if (performance.now() - since > STEADY_MILLISECONDS) restarts = 0;
      // Ctrl-C may end a part a moment before it reaches us, so wait before calling it a crash.
      await sleep(250 * 2 ** restarts);
      if (isOver()) return;
      if (++restarts > MAX_RESTARTS) {
        throw new CommandError(`The ${TITLES[name]} keeps stopping. ${reason}`);
      }
      process.stderr.write(`The ${TITLES[name]} stopped and is being restarted. ${reason}\n`);
      void launch(name).ready.then(() => {
        process.stderr.write(`The ${TITLES[name]} is running again.\n`);
      });
    }
  }

  async function run(): Promise<void> {
    announce(
      "Dripline is running. Press Ctrl-C to stop it.",
      await Promise.all(names.map(start)),
      closingParagraphs,
    );
    await Promise.all(names.map(keepRunning));
  }

  try {
    await Promise.race([shutdown.requested, run()]);
    process.stderr.write("Stopping once the work in hand is done.\n");
  } catch (error) {
    if (!shutdown.isRequested()) throw error;
  } finally {
    givenUp = true;
    await stopAll([...running.values()], shutdown);
  }
}

async function stopAll(parts: PartProcess[], shutdown: Shutdown): Promise<void> {
  const allEnded = Promise.all(parts.map((part) => part.ended));
  try {
    for (const part of parts) part.stop();
    await shutdown.unlessForced(() => allEnded);
  } finally {
    for (const part of parts) part.kill();
    await allEnded;
  }
}
