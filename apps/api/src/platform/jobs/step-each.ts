/**
 * Takes one step for each row, so that none waits on a large one or on one that is failing. True if
 * any has more to do. A fault is thrown only after that, since a failed job is left to rest.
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
