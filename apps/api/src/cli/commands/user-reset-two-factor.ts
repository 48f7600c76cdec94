import { resetTwoFactor } from "../../areas/operations/index.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withApp } from "../with-app.ts";

export async function run({ email }: { email: string }): Promise<void> {
  await withApp(readConfig(), watchForShutdown(), async (app) => {
    process.stdout.write(
      (await resetTwoFactor(app, { email }))
        ? `Turned off two-factor sign-in for ${email}, and signed them out everywhere.\n`
        : `${email} does not use two-factor sign-in. Nothing was changed.\n`,
    );
  });
}
