import { randomUUID } from "node:crypto";
import type { List } from "@dripline/db";
import { freePort, serverPid } from "@dripline/db/testing";
import { openApp, type App } from "../../src/app/open-app.ts";
import { createList } from "../../src/areas/mailings/lists/operations.ts";
import { startOwnPostgres } from "../../src/cli/testing/own-postgres.ts";
import { loadConfig } from "../../src/platform/config/config.ts";
import { startPart, type Launcher, type Part } from "./part.ts";
import type { Provider } from "./provider.ts";

export interface Stage {
  /** Sets things up and reads the results. It runs no jobs. */
  app: App;
  provider: Provider;
  postgresPid: number;
  folder: string;
  list: List;
  addList(name: string): Promise<List>;
  /** Starts a command. `serve` also waits until it is running. */
  start(...args: string[]): Part;
  serve(part: "api" | "worker"): Promise<Part>;
}

/** A new install on a durable Postgres of its own, with default settings, removed afterwards. */
export async function onStage<Result>(
  launcher: Launcher,
  provider: Provider,
  action: (stage: Stage) => Promise<Result>,
): Promise<Result> {
  const postgres = await startOwnPostgres();
  const env = {
    DATABASE_URL: postgres.url,
    DRIPLINE_SECRET: randomUUID(),
    PORT: String(await freePort()),
    POSTMARK_API_URL: provider.url,
    POSTMARK_SERVER_TOKEN: provider.token,
    // Every visitor here has the same address.
    DRIPLINE_SIGNUPS_PER_IP: "10000",
    // Every list here is new, and would otherwise start slowly.
    DRIPLINE_FEEDBACK_WAIT_SECONDS: "0",
  };
  const config = loadConfig({ ...env, LOG_LEVEL: "silent" });
  const app = await openApp({ config, databaseUrl: postgres.url });
  const { id: workspaceId } = await app.db.workspace.create({
    data: { name: "Benchmark", isOperator: true, createdAt: new Date(), sending: { create: {} } },
  });
  const addList = (name: string): Promise<List> =>
    createList(app, workspaceId, {
      name,
      fromEmail: "letters@example.com",
      fromName: name,
      permissionReminder: "You asked for these letters on example.com.",
      company: "Example Ltd",
      address: "1 Example Street",
      city: "Springfield",
      country: "US",
      doubleOptIn: false,
      tracksOpens: true,
      tracksClicks: true,
    });
  // Away from the project's folder, where a .env could add settings.
  const start = (...args: string[]): Part =>
    startPart(launcher, args, { cwd: postgres.folder, env });

  try {
    return await action({
      app,
      provider,
      postgresPid: serverPid(postgres.folder),
      folder: postgres.folder,
      list: await addList("The Weekly Letter"),
      addList,
      start,
      async serve(name) {
        const part = start(name);
        await part.ready;
        return part;
      },
    });
  } finally {
    await app.close();
    await postgres.discard();
  }
}

/** Finishes the maintenance that one measurement leaves, so that the next does not pay for it. */
export async function vacuumAndCheckpoint({ app }: Stage): Promise<void> {
  await app.pool.query("VACUUM ANALYZE");
  await app.pool.query("CHECKPOINT");
}
