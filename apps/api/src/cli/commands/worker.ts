import { startWorker } from "../../app/worker.ts";
import { defaultKind } from "../../areas/delivery/index.ts";
import { leaveRoomForBatches } from "../process/memory.ts";
import { serve } from "../process/serve.ts";
import { watchForGracefulShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withApp } from "../with-app.ts";

const DESTINATIONS = {
  SMTP: "goes out through the server in SMTP_URL",
  POSTMARK: "goes out through Postmark",
  MAILBOX: "lands in the admin's Mailbox until a transport is chosen under Settings → Sending",
  DEMO: "lands in the admin's Mailbox, and reaches nobody",
};

export async function run(): Promise<void> {
  leaveRoomForBatches();
  const config = readConfig();
  const shutdown = watchForGracefulShutdown(config);
  const destination = DESTINATIONS[config.isDemo ? "DEMO" : defaultKind(config)];
  await withApp(
    config,
    shutdown,
    async (app) => {
      if (shutdown.isRequested()) return;
      const worker = await startWorker(app);
      await serve(shutdown, "The worker is running.", { lines: [`Mail   ${destination}`] });
      await worker.stop();
    },
    { usesSecret: true },
  );
}
