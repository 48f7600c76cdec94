import { createApiKey } from "../../features/accounts/api-keys.ts";
import { findWorkspace } from "../../features/accounts/find-workspace.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withApp } from "../with-app.ts";

export async function run(options: { name: string; workspace?: string }): Promise<void> {
  await withApp(readConfig(), watchForShutdown(), async (app) => {
    const workspace = await findWorkspace(app, options.workspace);
    const { secret } = await createApiKey(app, workspace.id, { name: options.name });
    process.stdout.write(`${secret}\n`);
  });
}
