import { HOLD_AFTER_RESTORE } from "@dripline/db";
import type { App } from "../../app/open-app.ts";
import { liftRestoreHolds, skipUnsure } from "../../areas/delivery/index.ts";
import { CommandError } from "../failure.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withOldDatabase } from "../restore/old-database.ts";
import { carryOverFrom, emails, isUnsure, recoverSentMail, say } from "../restore/recover.ts";
import { withApp } from "../with-app.ts";

interface Options {
  since?: string;
  optOutsFrom?: string;
  skip?: boolean;
  sendAnyway?: boolean;
}

export async function run({ since, optOutsFrom, skip, sendAnyway }: Options): Promise<void> {
  await withApp(
    readConfig(),
    watchForShutdown(),
    async (app) => {
      if (since) await app.pool.query(HOLD_AFTER_RESTORE, [backupMoment(app, since)]);
      if (optOutsFrom) await withOldDatabase(optOutsFrom, (old) => carryOverFrom(app, old));
      const recoveries = await recoverSentMail(app);
      if (recoveries.length === 0 && !optOutsFrom) {
        throw new CommandError(
          'No restore is waiting for this. After one that "dripline restore" did not make, give the backup\'s time with --since.',
        );
      }

      if (skip) {
        let skipped = 0;
        const workspaceIds = recoveries.filter(isUnsure).flatMap((each) => each.workspaceIds);
        for (const id of workspaceIds) skipped += await skipUnsure(app, id);
        await liftRestoreHolds(app, workspaceIds);
        say(
          `Skipped ${emails(skipped)}. They are listed as unknown on the Delivery page, where an owner can send any of them.`,
        );
      } else if (sendAnyway) {
        await liftRestoreHolds(
          app,
          recoveries.flatMap((each) => each.workspaceIds),
        );
        say("The restore no longer holds any mail back.");
      }
    },
    { usesSecret: true },
  );
}

function backupMoment({ clock }: App, written: string): Date {
  const moment = new Date(written);
  if (/\d:\d\d.*(?:Z|[+-]\d\d:?\d\d)$/.test(written) && moment <= clock.now()) return moment;
  throw new CommandError("--since must be a past time with its zone, such as 2027-01-04T03:00Z.");
}
