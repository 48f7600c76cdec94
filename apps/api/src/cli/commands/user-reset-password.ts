import { issueResetLink } from "../../areas/operations/index.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withApp } from "../with-app.ts";

export async function run(options: { email: string }): Promise<void> {
  await withApp(
    readConfig(),
    watchForShutdown(),
    async (app) => {
      process.stdout.write(`${await issueResetLink(app, options)}\n`);
    },
    { usesSecret: true },
  );
}
