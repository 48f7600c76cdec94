import type { Readable } from "node:stream";

/** Gives a stream's lines as bytes, with their endings. A long line is cut to `maxBytes`. */
export function lineReader(stream: Readable): (maxBytes: number) => Promise<Buffer> {
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterator<Buffer, void>;
  let rest: Buffer = Buffer.alloc(0);

  return async (maxBytes) => {
    const pieces: Buffer[] = [];
    for (let size = 0; ;) {
      const end = rest.indexOf("\n") + 1;
      const piece = end > 0 ? rest.subarray(0, end) : rest;
      if (size < maxBytes) pieces.push(piece.subarray(0, maxBytes - size));
      size += piece.length;
      rest = rest.subarray(piece.length);
      if (end > 0) return Buffer.concat(pieces);

      const chunk = await chunks.next();
      if (chunk.done) throw new Error("The connection ended.");
      rest = chunk.value;
    }
  };
}
