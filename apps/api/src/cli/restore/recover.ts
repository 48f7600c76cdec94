import type { Client } from "pg";
import type { App } from "../../app/open-app.ts";
import { carryOptOuts } from "../../areas/audience/index.ts";
import { askProviders, countUnsure, type Recovery } from "../../areas/delivery/index.ts";
import { CommandError } from "../failure.ts";

export const say = (line: string): void => void process.stdout.write(`${line}\n`);

export const emails = (count: number): string =>
  `${count.toLocaleString("en")} ${count === 1 ? "email" : "emails"}`;

export async function carryOverFrom(app: App, old: Client): Promise<void> {
  const { rows } = await old.query<{ id: string }>('SELECT "id" FROM "Workspace"');
  if (!(await app.db.workspace.findFirst({ where: { id: { in: rows.map(({ id }) => id) } } }))) {
    throw new CommandError(
      'The old database is another installation\'s, so no opt-outs were carried over. Name the right one in "dripline sending recover --opt-outs-from".',
    );
  }
  const { unsubscribes, suppressions, erasures } = await carryOptOuts(app, old);
  say(
    `Addresses carried over from the old database: ${unsubscribes} unsubscribed, ${suppressions} suppressed, ${erasures} erased.`,
  );
}

/** Asks the providers what went out since the backup, and says what is known and what is not. */
export async function recoverSentMail(app: App): Promise<Recovery[]> {
  const recoveries = await askProviders(app);
  for (const recovery of recoveries) {
    const { workspaceIds, canAsk, doubt, recorded, newer, unrecognised } = recovery;
    const workspaces = await app.db.workspace.findMany({ where: { id: { in: workspaceIds } } });
    say(`Mail of ${workspaces.map(({ name }) => JSON.stringify(name)).join(", ")}:`);
    const tell = (line: string): void => say(`  ${line}`);

    if (canAsk) tell(`Recorded ${emails(recorded.size)} that Postmark has sent since the backup.`);
    if (newer.size > 0) {
      tell(
        `Not recorded: ${emails(newer.size)} whose subscriber or content is newer than the backup. Add those people again before you resume, and their mail is recorded too.`,
      );
    }
    if (unrecognised.size > 0) {
      tell(`Not recognised: ${emails(unrecognised.size)} from an earlier version of Dripline.`);
    }
    if (doubt)
      tell(
        `${doubt} Mail stays on hold, unless you add --skip or --send-anyway to "dripline sending recover".`,
      );
    else if (!canAsk) tell("Its transport cannot be asked what it sent.");
    else
      tell(
        `Postmark's search lags, so mail waits for a last look, at most ${Math.ceil(app.config.settleSeconds / 60)} min from now.`,
      );

    if (!isUnsure(recovery)) continue;
    let unsure = 0;
    for (const id of workspaceIds) unsure += await countUnsure(app, id);
    if (unsure === 0) continue;
    tell(
      `${emails(unsure)} fell due and may go a second time. "dripline sending recover --skip" skips them.`,
    );
  }
  return recoveries;
}

export function isUnsure({ canAsk, doubt, unrecognised }: Recovery): boolean {
  return !canAsk || doubt !== null || unrecognised.size > 0;
}
