import type { Import } from "@dripline/db";
import type { Pool } from "pg";
import { PIECE_BYTES, type Bytes, type FileSource } from "./files/file-source.ts";
import { checkFileSize } from "./files/limits.ts";

// Chunks go through `pg` itself, since Prisma makes several copies of each as text.
const CHUNK_BYTES = 256 * 1024;

/** Keeps a file in Postgres, so that any worker can read it. Gives its size. */
export async function storeFile(
  pool: Pool,
  { id, workspaceId }: Import,
  bytes: Bytes,
): Promise<number> {
  const chunk = Buffer.alloc(CHUNK_BYTES);
  let size = 0;
  const save = (length: number): Promise<unknown> =>
    pool.query(
      `INSERT INTO "ImportChunk" ("workspaceId", "importId", "number", "bytes") VALUES ($1, $2, $3, $4)`,
      [workspaceId, id, Math.floor((size - 1) / CHUNK_BYTES), chunk.subarray(0, length)],
    );

  for await (const piece of bytes) {
    checkFileSize(size + piece.length);
    for (let at = 0; at < piece.length;) {
      const copied = piece.copy(chunk, size % CHUNK_BYTES, at);
      at += copied;
      size += copied;
      if (size % CHUNK_BYTES === 0) await save(CHUNK_BYTES);
    }
  }
  if (size % CHUNK_BYTES > 0) await save(size % CHUNK_BYTES);
  return size;
}

export function storedFile(pool: Pool, { id, fileName, fileSize }: Import): FileSource {
  // A zip's directory is read a few bytes at a time.
  let last: { number: number; bytes: Buffer } | undefined;

  async function chunkAt(number: number): Promise<Buffer> {
    if (last?.number === number) return last.bytes;
    const { rows } = await pool.query<{ bytes: Buffer }>(
      `SELECT "bytes" FROM "ImportChunk" WHERE "importId" = $1 AND "number" = $2`,
      [id, number],
    );
    last = { number, bytes: rows[0]?.bytes ?? Buffer.alloc(0) };
    return last.bytes;
  }

  return {
    name: fileName,
    size: fileSize,
    async *read(start, end) {
      for (let at = start; at < end;) {
        const chunk = await chunkAt(Math.floor(at / CHUNK_BYTES));
        const offset = at % CHUNK_BYTES;
        const piece = chunk.subarray(offset, offset + Math.min(PIECE_BYTES, end - at));
        if (piece.length === 0) throw new Error("A stored file is shorter than its recorded size.");
        at += piece.length;
        yield piece;
      }
    },
  };
}
