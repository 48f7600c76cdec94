import { migrate, withOwnConnection } from "@dripline/db";
import { confirmSecret } from "../../platform/agreement/confirm-secret.ts";
import { declareSettings } from "../../platform/agreement/declare-settings.ts";
import type { Config } from "../../platform/config/config.ts";
import { inDemoFolder, prepareDemo } from "../demo.ts";
import { CommandError } from "../failure.ts";
import { openDatabase } from "../open-database.ts";
import { assertCanListen } from "../ports.ts";
import type { PartName } from "../process/part-process.ts";
import { watchForGracefulShutdown } from "../process/shutdown.ts";
import { supervise } from "../process/supervise.ts";
import { printWarning, readConfig } from "../read-config.ts";

interface Options {
  worker: boolean;
  admin: boolean;
  paused?: boolean;
  demo?: boolean;
}

export function run(options: Options): Promise<void> {
  return options.demo ? inDemoFolder(() => start(options)) : start(options);
}

async function start(options: Options): Promise<void> {
  const config = readConfig();
  await checkPorts(config, options);
  const parts: PartName[] = ["api"];
  if (options.admin) parts.unshift("admin");
  if (options.worker) parts.push("worker");

  const shutdown = watchForGracefulShutdown(config);
  // Each part attaches to the embedded database itself, so that the database stops after the last
  // of them even if this process is killed.
  const database = await openDatabase(config);
  try {
    await shutdown.unlessForced(() => prepareDatabase(config, database.url));
    const closingParagraphs = options.demo ? await prepareDemo(config, database.url, shutdown) : [];
    if (options.paused) await (await import("./sending.ts")).pauseBeforeStart(config, shutdown);
    if (!shutdown.isRequested()) await supervise(parts, shutdown, closingParagraphs);
  } finally {
    await database.close();
  }
}

/** The settings are declared before any part runs, so that the worker never sees the last start's. */
async function prepareDatabase(config: Config, url: string): Promise<void> {
  const confirmed = await confirmSecret(config, url);
  await migrate(url);
  const warnings = await withOwnConnection(url, (client) => declareSettings(confirmed, client));
  warnings.forEach(printWarning);
}

async function checkPorts({ host, port, adminPort }: Config, { admin }: { admin: boolean }) {
  if (admin && port === adminPort) {
    throw new CommandError(`PORT and ADMIN_PORT are both ${port}, and they must differ.`);
  }
  await assertCanListen({ host, port, setting: "PORT" });
  if (admin) await assertCanListen({ host, port: adminPort, setting: "ADMIN_PORT" });
}
