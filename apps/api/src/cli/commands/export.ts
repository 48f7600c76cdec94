import { exportSubscribers } from "../../areas/transfer/index.ts";
import { asId } from "../../platform/database/ids.ts";
import { found } from "../../platform/input/input-error.ts";
import { CommandError } from "../failure.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withApp } from "../with-app.ts";
import { writeOutput } from "../write-output.ts";

export async function run(options: {
  list?: string;
  segment?: string;
  status?: string;
}): Promise<void> {
  const { list: listId, segment: segmentId } = options;
  if (!listId && !segmentId)
    throw new CommandError("Name what to export with --list or --segment.");

  await withApp(readConfig(), watchForShutdown(), async (app) => {
    const { workspaceId } = listId
      ? found(await app.db.list.findUnique({ where: { id: asId(listId) } }), "list")
      : found(await app.db.segment.findUnique({ where: { id: asId(segmentId ?? "") } }), "segment");
    const selection = { listId, segmentId, status: options.status?.toUpperCase() };
    await writeOutput(await exportSubscribers(app, workspaceId, selection));
  });
}
