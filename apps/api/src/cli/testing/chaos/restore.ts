import { join } from "node:path";
import { writeBackup } from "@dripline/db/backup";
import { SUBJECTS } from "./audience.ts";
import type { Stage } from "./set-stage.ts";

/** Backs up under load, lets the workers send on, and then puts the database back as it was. */
export async function loseWhatFollowsBackup(
  stage: Stage,
  until: (isSo: () => boolean) => Promise<void>,
): Promise<void> {
  const { postgres, postmark, app, audience, fleet } = stage;
  const file = join(postgres.folder, "midway.zip");
  const owed = audience.readers.length * SUBJECTS.length;
  // Not by the command, in whose start-up time the workers would have finished the wave.
  await writeBackup(postgres.url, file, app.config.secret);
  const before = postmark.accepted.length;
  await until(() => postmark.accepted.length >= (before + owed) / 2);

  await fleet.without(async () => {
    stage.forgotten = postmark.accepted.length - before;
    await app.pool.query('TRUNCATE "Workspace" CASCADE');
    await fleet.run("restore", file);
    await fleet.run("sending", "resume");
  });
}
