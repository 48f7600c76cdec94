import { readFile } from "node:fs/promises";

export async function readIfPresent(file: string): Promise<string | null> {
  try {
    return await readFile(file, "utf8");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // A file under /proc gives ESRCH when its process ends during the read.
    if (code === "ENOENT" || code === "ESRCH") return null;
    throw error;
  }
}
