import { setInstallationPaused } from "../../areas/delivery/index.ts";
import {
  checkLimits,
  checkSending,
  checkWorkers,
  printable,
} from "../../areas/operations/index.ts";
import type { Config } from "../../platform/config/config.ts";
import { printFinding } from "../print-finding.ts";
import { watchForShutdown, type Shutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withApp } from "../with-app.ts";

export async function run(action: "pause" | "resume" | "status"): Promise<void> {
  await withApp(readConfig(), watchForShutdown(), async (app) => {
    if (action !== "status") await setInstallationPaused(app, action === "pause");
    const { sendingPausedAt } = await app.db.installation.findFirstOrThrow();
    process.stdout.write(sendingPausedAt ? "Sending is paused.\n" : "Sending is on.\n");
    if (action === "pause") {
      process.stdout.write("Batches already with the provider finish. Other mail waits.\n");
      return;
    }

    // The switch is not the only thing that can keep mail from going.
    const findings = [
      ...(await checkSending(app.db)),
      ...(await checkLimits(app)),
      ...(await checkWorkers(app.db, app.clock)),
    ];
    for (const finding of findings) {
      if (finding.verdict !== "ok") printFinding(printable(app.config, finding));
    }
  });
}

/** For `start --paused`, before it runs any worker. */
export async function pauseBeforeStart(config: Config, shutdown: Shutdown): Promise<void> {
  await withApp(config, shutdown, (app) => setInstallationPaused(app, true));
  process.stdout.write('Sending is paused until you run "dripline sending resume".\n');
}
