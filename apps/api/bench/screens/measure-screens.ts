import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { openApp } from "../../src/app/open-app.ts";
import { startOwnPostgres } from "../../src/cli/testing/own-postgres.ts";
import { loadConfig } from "../../src/platform/config/config.ts";
import type { Launcher } from "../stage/part.ts";
import { readAdminQueries } from "./admin-queries.ts";
import { openAdminSession } from "./admin-session.ts";
import { allScreens } from "./all-screens.ts";
import { findSamples } from "./samples.ts";
import { seedWorkspace } from "./seed/seed-workspace.ts";
import { timeScreen, type ScreenTiming } from "./time-screen.ts";

export type { ScreenTiming };

/** Times the admin's own queries over HTTP, one at a time. */
export async function measureScreens(
  launcher: Launcher,
  subscribers: number,
): Promise<ScreenTiming[]> {
  const queries = await readAdminQueries(join(launcher.command, "../../apps/admin/src"));
  const cleanUps: (() => Promise<void>)[] = [];
  try {
    const postgres = await startOwnPostgres();
    cleanUps.push(postgres.discard);
    const settings = { DATABASE_URL: postgres.url, DRIPLINE_SECRET: randomUUID() };
    const config = loadConfig({ ...settings, LOG_LEVEL: "silent" });
    const app = await openApp({ config, databaseUrl: postgres.url });
    cleanUps.push(() => app.close());
    await seedWorkspace(app, subscribers);
    const screens = allScreens(await findSamples(app), [...queries.keys()]);

    // Away from the project's folder, where a .env could add settings.
    const session = await openAdminSession(launcher, postgres.folder, settings);
    cleanUps.push(session.close);
    const timings = [];
    for (const screen of screens) {
      const query = queries.get(screen.query) ?? "";
      timings.push(await timeScreen(screen, (variables) => session.ask(query, variables)));
    }
    return timings;
  } finally {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  }
}
