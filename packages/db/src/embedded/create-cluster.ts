import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { DatabaseSetupError } from "../database-setup-error.ts";
import type { Binaries } from "./binaries.ts";
import { DATABASE, SUPERUSER, type Cluster } from "./cluster.ts";
import { spawnBinary } from "./spawn-binary.ts";
import { changeOwner } from "./system-user.ts";

/** Builds the data directory under a temporary name, so an interruption leaves no partial one. */
export async function createCluster(
  cluster: Cluster,
  binaries: Binaries,
  { durable }: { durable: boolean },
): Promise<void> {
  const tempFolder = `${cluster.folder}.new`;
  await rm(tempFolder, { recursive: true, force: true, maxRetries: 5 });
  await mkdir(tempFolder, { mode: 0o700 });
  await changeOwner(tempFolder, binaries.systemUser);
  await run(binaries, "initdb", tempFolder, [
    `--username=${SUPERUSER}`,
    "--auth-local=reject",
    "--auth-host=reject",
    "--encoding=UTF8",
    // Knows the letter case of all Unicode, and needs no locale from the host.
    "--locale-provider=builtin",
    "--builtin-locale=C.UTF-8",
    "--locale=C",
    ...(durable ? [] : ["--no-sync"]),
  ]);
  await writeFile(`${tempFolder}/pg_hba.conf`, "host all all 127.0.0.1/32 scram-sha-256\n");
  await run(binaries, "postgres", tempFolder, singleUser, `CREATE DATABASE ${DATABASE}\n`);
  await rm(cluster.passwordFile, { force: true });
  await rename(tempFolder, cluster.folder);
}

/**
 * Gives a stopped server a new password. This also repairs a data folder that has lost the file.
 */
export async function createPassword(cluster: Cluster, binaries: Binaries): Promise<void> {
  const password = randomBytes(24).toString("hex");
  const statement = `ALTER ROLE ${SUPERUSER} PASSWORD '${password}'\n`;
  await run(binaries, "postgres", cluster.folder, singleUser, statement);
  await writeFile(cluster.passwordFile, password, { mode: 0o600, flush: true });
}

const singleUser = ["--single", "-c", "exit_on_error=on", "postgres"];

async function run(
  binaries: Binaries,
  name: "initdb" | "postgres",
  folder: string,
  args: string[],
  input = "",
): Promise<void> {
  const child = spawnBinary(binaries, name, { folder, args, stdio: ["pipe", "ignore", "pipe"] });
  // A program that fails early closes its input; its exit code tells the rest.
  child.stdin?.on("error", () => undefined).end(input);
  const [errors] = await Promise.all([child.stderr && text(child.stderr), once(child, "close")]);
  if (child.exitCode !== 0) {
    const reason = /(?:FATAL|error): +(.*)/.exec(errors ?? "")?.[1] ?? `${name} failed`;
    throw new DatabaseSetupError(`Cannot create the embedded database in ${folder}: ${reason}.`);
  }
}
