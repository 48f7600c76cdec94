import { receiveMail } from "../../areas/delivery/index.ts";
import { findWorkspace } from "../../areas/operations/index.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withApp } from "../with-app.ts";

export interface InboundFlags {
  dryRun?: boolean;
  json?: boolean;
  recipient?: string;
  workspace?: string;
}

export type MailFiles = AsyncIterable<{ file: string; raw: Buffer }>;

/** From sysexits.h. An MTA keeps the mail and tries again, where most other codes make it bounce. */
const EX_TEMPFAIL = 75;

/** Stores each mail for a worker to deal with. */
export async function storeMailFiles(files: MailFiles, flags: InboundFlags): Promise<void> {
  try {
    await withApp(readConfig(), watchForShutdown(), async (app) => {
      const workspace =
        flags.workspace === undefined ? null : await findWorkspace(app, flags.workspace);
      for await (const { file, raw } of files) {
        const stored = await receiveMail(app, {
          raw,
          route: "COMMAND",
          workspaceId: workspace?.id,
          deliveredTo: flags.recipient,
        });
        const words = `${file}\t${stored ? "stored" : "already stored"}`;
        process.stdout.write(`${flags.json ? JSON.stringify({ file, stored }) : words}\n`);
      }
    });
  } catch (error) {
    // A failure here is the database's or a setting's, never the mail's, so the MTA should retry.
    process.exitCode = EX_TEMPFAIL;
    throw error;
  }
}
