import { startAdmin } from "../admin-server/start-admin.ts";
import { serve } from "../process/serve.ts";
import { watchForGracefulShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";

export async function run({ dev = false }: { dev?: boolean }): Promise<void> {
  const config = readConfig();
  const shutdown = watchForGracefulShutdown(config);
  await shutdown.unlessForced(async () => {
    const admin = await startAdmin(config, { dev });
    await serve(shutdown, "The admin is running.", { lines: [`Admin  ${config.adminUrl}`] });
    await admin.stop();
  });
}
