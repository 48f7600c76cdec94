import { join, resolve } from "node:path";

export const SUPERUSER = "dripline";
export const DATABASE = "dripline";

/** The paths of one embedded database. */
export interface Cluster {
  /** Postgres's own data directory. */
  folder: string;
  passwordFile: string;
  /** The port last used. A restart takes it again, so that open pools find the server. */
  portFile: string;
  logFile: string;
  /** Holds the path of the temporary copy of the Postgres binaries, while there is one. */
  copyFile: string;
}

export function clusterIn(dataDir: string): Cluster {
  const base = resolve(dataDir);
  return {
    folder: join(base, "postgres"),
    passwordFile: join(base, "postgres-password"),
    portFile: join(base, "postgres-port"),
    logFile: join(base, "postgres.log"),
    copyFile: join(base, "postgres-programs"),
  };
}
