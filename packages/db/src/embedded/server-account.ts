import { execFile } from "node:child_process";
import { lchown, readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { DatabaseSetupError } from "../database-setup-error.ts";

export interface Account {
  uid: number;
  gid: number;
}

/**
 * Postgres refuses to run as root, so root lends it another account: the one that owns the data
 * already, or else a system account. Everyone else runs it as themselves, and gets null.
 */
export async function serverAccount(folder: string): Promise<Account | null> {
  if (process.getuid?.() !== 0) return null;
  const owner = await stat(folder).catch(() => null);
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  for (const name of ["postgres", "nobody", "daemon"]) {
    const account = await lookUp(name);
    if (account) return account;
  }
  throw new DatabaseSetupError(
    'Postgres cannot run as root and this system has no "nobody" account, so run Dripline as an ordinary user or set DATABASE_URL.',
  );
}

/** Gives the account a folder that root has made, or has restored from a backup. */
export async function handOver(folder: string, account: Account | null): Promise<void> {
  if (!account || (await stat(folder)).uid === account.uid) return;
  for (const entry of await readdir(folder, { recursive: true })) {
    await lchown(join(folder, entry), account.uid, account.gid);
  }
  // Last, since the folder's owner is the sign that the work is done.
  await lchown(`${folder}/`, account.uid, account.gid);
}

async function lookUp(name: string): Promise<Account | null> {
  const id = async (flag: string) => Number((await promisify(execFile)("id", [flag, name])).stdout);
  try {
    return { uid: await id("-u"), gid: await id("-g") };
  } catch {
    return null;
  }
}
