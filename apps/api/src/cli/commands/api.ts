import { startApi } from "../../app/api-server.ts";
import { renderOnThreads } from "../../areas/content/index.ts";
import { issueSetupLink } from "../../areas/operations/index.ts";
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
  await withApp(config, shutdown, async (app) => {
    const api = await startApi(app).catch((error: unknown) => {
      throw explainListenError(error, { host: config.host, port: config.port, setting: "PORT" });
    });
    try {
      await serve(shutdown, "The API is running.", {
        lines: [`API    ${config.publicUrl}/graphql`],
        setupLink: await issueSetupLink(app),
      });
    } finally {
      await api.stop();
    }
  });
}
