import { setTimeout as sleep } from "node:timers/promises";

const LIMIT_SECONDS = 180;

/** Gives the first truthy value that `look` finds. */
export async function waitFor(what, look) {
  for (const deadline = Date.now() + LIMIT_SECONDS * 1000; Date.now() < deadline;) {
    const found = await look();
    if (found) return found;
    await sleep(200);
  }
  throw new Error(`Waited ${LIMIT_SECONDS} seconds in vain for ${what}.`);
}
