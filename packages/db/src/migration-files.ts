import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

// The build copies the folder to the same place relative to the bundle.
const shippedFolder = fileURLToPath(new URL("../prisma/migrations", import.meta.url));

/** The migrations of a folder in Prisma's layout, oldest first. */
export async function readMigrations(folder: string = shippedFolder): Promise<Migration[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  return Promise.all(
    names.sort().map(async (name) => {
      const text = await readFile(join(folder, name, "migration.sql"), "utf8");
      // Git may check the file out with either line ending; that is not an edit.
      const sql = text.replaceAll("\r\n", "\n");
      return { name, sql, checksum: createHash("sha256").update(sql).digest("hex") };
    }),
  );
}
