import { startApi } from "../../app/api-server.ts";
import { reencryptCredentials } from "../../app/reencrypt-credentials.ts";
import { renderOnThreads } from "../../areas/content/index.ts";
import { issueSetupLink } from "../../areas/operations/index.ts";
import { declareSettings } from "../../platform/agreement/declare-settings.ts";
import { explainListenError } from "../ports.ts";
import { serve } from "../process/serve.ts";
import { watchForGracefulShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withApp } from "../with-app.ts";

export async function run(): Promise<void> {
  const config = readConfig();
  const shutdown = watchForGracefulShutdown(config);
  // The build puts it beside this command.
  renderOnThreads(new URL("render-thread.js", import.meta.url));
  await withApp(
    config,
    shutdown,
    async (app) => {
      const api = await startApi(app).catch((error: unknown) => {
        throw explainListenError(error, { host: config.host, port: config.port, setting: "PORT" });
      });
      try {
        // Only now, so that a stray second API, which finds its port taken, changes nothing.
        for (const warning of await declareSettings(app.config, app.pool)) app.log.warn(warning);
        await reencryptCredentials(app);
        await serve(shutdown, "The API is running.", {
          lines: [`API    ${config.publicUrl}/graphql`],
          setupLink: await issueSetupLink(app),
        });
      } finally {
        await api.stop();
      }
    },
    { usesSecret: true },
  );
}
