import { resolve } from "node:path";
import { connectDatabase } from "@dripline/db";
import type { PostmarkApi } from "@dripline/mailer";
import { defaultTransport } from "../../areas/delivery/index.ts";
import { diagnose, type DoctorOptions } from "../../areas/operations/index.ts";
import { systemClock } from "../../platform/clock.ts";
import type { Config } from "../../platform/config/config.ts";
import { CommandError } from "../failure.ts";
import { openDatabase } from "../open-database.ts";
import { printFinding } from "../print-finding.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";

/** Someone is waiting, and unlike a send, a question loses nothing by being cut short. */
const MAX_CALL_SECONDS = 20;

// Not `withApp`: that migrates, and stops at the first thing that is wrong.
export async function run(options: { registerWebhook?: boolean }): Promise<void> {
  const { registerWebhook = false } = options;
  const config = readConfig(undefined, (text) =>
    printFinding({ verdict: "warning", subject: "Settings", text }),
  );
  const shutdown = watchForShutdown();
  const opened = await openDatabase(config).catch((error: Error) => error);
  const database = opened instanceof Error ? opened : connectDatabase(opened.url);
  try {
    await shutdown.unlessForced(async () => {
      await report({
        config,
        envFile: resolve(".env"),
        clock: systemClock,
        database,
        postmark: postmarkApi(config),
        fetch,
        registerWebhook,
      });
    });
  } finally {
    for (const each of [database, opened]) if (!(each instanceof Error)) await each.close();
  }
}

async function report(doctorOptions: DoctorOptions): Promise<void> {
  let problems = 0;
  for await (const finding of diagnose(doctorOptions)) {
    printFinding(finding);
    if (finding.verdict === "problem") problems++;
  }
  if (problems > 0)
    throw new CommandError(`The doctor found ${problems} problem${problems === 1 ? "" : "s"}.`);
}

function postmarkApi(config: Config): PostmarkApi | null {
  const timeoutSeconds = Math.min(config.postmark.timeoutSeconds, MAX_CALL_SECONDS);
  const transport = defaultTransport({
    ...config,
    postmark: { ...config.postmark, timeoutSeconds },
  });
  return transport && "api" in transport ? transport.api : null;
}
