const PIECE = 64 * 1024;

/** Writes to standard output no faster than it is read. A reader that has gone, as `head` does, ends it. */
export async function writeOutput(pieces: AsyncIterable<string>): Promise<void> {
  const write = (text: string): Promise<Error | null | undefined> =>
    new Promise((resolve) => process.stdout.write(text, resolve));
  let pending = "";
  let failure: NodeJS.ErrnoException | null | undefined;
  for await (const piece of pieces) {
    pending += piece;
    if (pending.length < PIECE) continue;
    failure = await write(pending);
    pending = "";
    if (failure) break;
  }
  failure ??= await write(pending);
  if (failure && failure.code !== "EPIPE") throw failure;
}
