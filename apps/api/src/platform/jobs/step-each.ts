/**
 * Takes one step for each row, so that none waits on a large or failing one. True if any has more
 * to do. An error is thrown only once none has, since a failed job backs off.
 */
export async function stepEach(
  rows: { id: string }[],
  step: (id: string) => Promise<boolean | void>,
  stopping?: AbortSignal,
): Promise<boolean> {
  let more = false;
  const faults: unknown[] = [];
  for (const { id } of rows) {
    if (stopping?.aborted) break;
    if (await step(id).catch((fault: unknown) => void faults.push(fault))) more = true;
  }
  if (!more && faults.length > 0) throw faults[0];
  return more;
}
