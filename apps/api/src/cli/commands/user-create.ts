import { createOwner } from "../../areas/operations/index.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withApp } from "../with-app.ts";

export async function run(options: {
  email: string;
  password: string;
  workspace?: string;
}): Promise<void> {
  const { email, password, workspace: workspaceName } = options;
  await withApp(readConfig(), watchForShutdown(), async (app) => {
    await createOwner(app, { email, password, workspaceName });
    process.stdout.write(`Created the owner ${email}.\n`);
  });
}
