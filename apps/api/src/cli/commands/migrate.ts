import { migrate } from "@dripline/db";
import { openDatabase } from "../open-database.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";

export async function run(): Promise<void> {
  const shutdown = watchForShutdown();
  const database = await openDatabase(readConfig());
  try {
    const applied = await shutdown.unlessForced(() => migrate(database.url));
    for (const name of applied) process.stdout.write(`Applied ${name}.\n`);
    process.stdout.write("The database is up to date.\n");
  } finally {
    await database.close();
  }
}
