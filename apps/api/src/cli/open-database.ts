import { openEmbeddedDatabase } from "@dripline/db/embedded";
import type { Config } from "../platform/config/config.ts";

export interface OpenDatabase {
  url: string;
  close: () => Promise<void>;
}

/** The server that `DATABASE_URL` names, or else the embedded one, started if it is not running. */
export async function openDatabase(
  config: Config,
  onLost?: (error: Error) => void,
): Promise<OpenDatabase> {
  if (config.databaseUrl) return { url: config.databaseUrl, close: () => Promise.resolve() };
  // A demo is thrown away, so it need not wait for the disk.
  const settings = config.isDemo ? { fsync: "off" } : undefined;
  return openEmbeddedDatabase(config.dataDir, { onLost, settings });
}
