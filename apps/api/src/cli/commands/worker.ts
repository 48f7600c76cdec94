import { startWorker } from "../../app/worker.ts";
import { serve } from "../process/serve.ts";
import { watchForGracefulShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withApp } from "../with-app.ts";

export async function run(): Promise<void> {
  const config = readConfig();
  const shutdown = watchForGracefulShutdown(config);
  const destination = config.postmark.serverToken
    ? "goes out through Postmark"
    : "lands in the admin's Mailbox until POSTMARK_SERVER_TOKEN is set";
  await withApp(config, shutdown, async (app) => {
    if (shutdown.isRequested()) return;
    const worker = await startWorker(app);
    await serve(shutdown, "The worker is running.", { lines: [`Mail   ${destination}`] });
    await worker.stop();
  });
}
