import type { Broadcast } from "@dripline/db";
import {
  broadcastCounts,
  cancelBroadcast,
  pauseBroadcast,
  resumeBroadcast,
  scheduleBroadcast,
} from "../../areas/mailings/index.ts";
import { findWorkspace } from "../../areas/operations/index.ts";
import { asId } from "../../platform/database/ids.ts";
import { readTotals } from "../../platform/database/totals.ts";
import { inTransaction, type Work } from "../../platform/database/work.ts";
import { found } from "../../platform/input/input-error.ts";
import type { Services } from "../../platform/services.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withApp } from "../with-app.ts";

const ACTIONS = {
  start: (work: Work, workspaceId: string, id: string) =>
    scheduleBroadcast(work, workspaceId, { id }),
  pause: pauseBroadcast,
  resume: resumeBroadcast,
  cancel: cancelBroadcast,
};

export async function list({ workspace }: { workspace?: string }): Promise<void> {
  await withApp(readConfig(), watchForShutdown(), async (app) => {
    const { id: workspaceId } = await findWorkspace(app, workspace);
    await print(
      app,
      await app.db.broadcast.findMany({
        where: { workspaceId },
        orderBy: { id: "desc" },
        take: 100,
      }),
    );
  });
}

export async function run(action: keyof typeof ACTIONS, id: string): Promise<void> {
  await withApp(readConfig(), watchForShutdown(), async (app) => {
    const { workspaceId } = found(
      await app.db.broadcast.findUnique({ where: { id: asId(id) } }),
      "broadcast",
    );
    await print(app, [await inTransaction(app, (work) => ACTIONS[action](work, workspaceId, id))]);
  });
}

/** A line each, with tabs between id, status, sent of total, and name. */
async function print({ db }: Services, broadcasts: Broadcast[]): Promise<void> {
  const allTotals = await readTotals(
    db,
    broadcasts.map(({ id }) => id),
  );
  for (const [index, broadcast] of broadcasts.entries()) {
    const counts = broadcastCounts(broadcast, allTotals[index] ?? (() => 0));
    const name = broadcast.name.replace(/\p{Control}/gu, " ");
    process.stdout.write(
      `${[broadcast.id, broadcast.status, `${counts.sent}/${counts.total}`, name].join("\t")}\n`,
    );
  }
}
