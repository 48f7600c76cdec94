import { createApiKey, findWorkspace } from "../../areas/operations/index.ts";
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
