import { setTimeout as sleep } from "node:timers/promises";

/** Under a steady stream, writes are batched for this long. A lone item never waits. */
const BATCH_WINDOW_MS = 10;

/**
 * Gives a function that resolves once its item is written. Items that arrive during one write share
 * the next, so a burst takes one connection and few commits. They also share its failure.
 */
export function batchWrites<Item>(
  write: (items: Item[]) => Promise<void>,
): (item: Item) => Promise<void> {
  let next: { items: Item[]; written: Promise<void> } | null = null;
  let free: Promise<unknown> = Promise.resolve();

  return (item) => {
    if (!next) {
      const items: Item[] = [];
      const written = free.then(() => {
        next = null;
        return write(items);
      });
      free = written
        .catch(() => undefined)
        .then(() => (items.length > 1 ? sleep(BATCH_WINDOW_MS) : undefined));
      next = { items, written };
    }
    next.items.push(item);
    return next.written;
  };
}
