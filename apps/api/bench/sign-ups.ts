import { setTimeout as sleep } from "node:timers/promises";
import type { List } from "@dripline/db";
import { createFollowUp } from "../src/areas/mailings/sequences/editing/follow-ups.ts";
import { inTransaction } from "../src/platform/database/work.ts";
import { startBroadcast } from "./sending.ts";
import { NEWSLETTER } from "./stage/newsletter.ts";
import { percentile } from "./stage/percentile.ts";
import type { Stage } from "./stage/stage.ts";
import { waitUntil } from "./stage/wait-until.ts";

export interface SignUpFigures {
  idleP95Ms: number;
  busyP95Ms: number;
}

const VISITORS = 60;
const GAP_MS = 200;

/** From posting the form to the provider's acceptance of the welcome email. */
export async function measureSignUps(stage: Stage, audience: number): Promise<SignUpFigures> {
  const { app, provider } = stage;
  const list = await stage.addList("Welcome");
  const { id: sequenceId } = await app.db.sequence.findFirstOrThrow({ where: { listId: list.id } });
  const input = { ...NEWSLETTER, delay: 0, delayUnit: "MINUTES", published: true };
  await inTransaction(app, (work) => createFollowUp(work, list.workspaceId, { sequenceId, input }));
  await provider.ask({ reset: { latencyMs: 0 } });
  const parts = await Promise.all([stage.serve("api"), stage.serve("worker")]);

  // The first request to a new process loads and compiles, so it is not measured.
  await signUp(stage, list, "first", 1);
  const idleP95Ms = percentile(await signUp(stage, list, "idle", VISITORS), 95);
  await startBroadcast(stage);
  await provider.whenAccepted(VISITORS + 500);
  const busyP95Ms = percentile(await signUp(stage, list, "busy", VISITORS), 95);
  if ((await provider.ask({})).tally.accepted >= audience)
    throw new Error("The broadcast ended before the sign-ups did. Use more recipients.");

  await Promise.all(parts.map((part) => part.stop()));
  return { idleP95Ms, busyP95Ms };
}

/** Visitors come at a steady pace, whether or not the last one has had an answer. */
async function signUp(stage: Stage, list: List, name: string, count: number): Promise<number[]> {
  const recipients = Array.from({ length: count }, (_, index) => `${name}${index}@example.net`);
  const postedAt = await Promise.all(
    recipients.map(async (email, index) => {
      await sleep(index * GAP_MS);
      const at = Date.now();
      const response = await fetch(`${stage.app.config.publicUrl}/subscribe/${list.publicKey}`, {
        method: "POST",
        body: new URLSearchParams({ email, name: "New Reader" }),
      });
      if (!response.ok) throw new Error(`The form answered ${response.status}.`);
      await response.text();
      return at;
    }),
  );
  const acceptedTimes = async (): Promise<number[]> =>
    (await stage.provider.ask({ recipients })).acceptedAt.filter((at) => at !== null);
  await waitUntil(count, "welcome emails", async () => (await acceptedTimes()).length);
  return (await acceptedTimes()).map((at, index) => at - (postedAt[index] ?? 0));
}
