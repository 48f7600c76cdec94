import { execFile } from "node:child_process";
import { lchown, readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { DatabaseSetupError } from "../database-setup-error.ts";

export interface SystemUser {
  uid: number;
  gid: number;
}

/**
 * Postgres refuses to run as root, so root runs it as another system user: the one that owns the
 * data already, or else a standard unprivileged one. Everyone else runs it as themselves, and gets
 * null.
 */
export async function findSystemUser(folder: string): Promise<SystemUser | null> {
  if (process.getuid?.() !== 0) return null;
  const owner = await stat(folder).catch(() => null);
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  for (const name of ["postgres", "nobody", "daemon"]) {
    const systemUser = await lookUp(name);
    if (systemUser) return systemUser;
  }
  throw new DatabaseSetupError(
    'Postgres cannot run as root and this system has no "nobody" account, so run Dripline as an ordinary user or set DATABASE_URL.',
  );
}

/**
 * Makes the system user the owner of a folder that root has made, or has restored from a backup.
 */
export async function changeOwner(folder: string, systemUser: SystemUser | null): Promise<void> {
  if (!systemUser || (await stat(folder)).uid === systemUser.uid) return;
  for (const entry of await readdir(folder, { recursive: true })) {
    await lchown(join(folder, entry), systemUser.uid, systemUser.gid);
  }
  // Last, since the folder's owner is the sign that the work is done.
  await lchown(`${folder}/`, systemUser.uid, systemUser.gid);
}

async function lookUp(name: string): Promise<SystemUser | null> {
  const id = async (flag: string) => Number((await promisify(execFile)("id", [flag, name])).stdout);
  try {
    return { uid: await id("-u"), gid: await id("-g") };
  } catch {
    return null;
  }
}
