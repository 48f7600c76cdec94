import { createHash } from "node:crypto";

export interface Chance {
  between: (least: number, most: number) => number;
  pick: <Item>(items: readonly Item[]) => Item | undefined;
  /** Deals every item once in a shuffled order, then shuffles again. */
  dealer: <Item>(items: readonly Item[]) => () => Item | undefined;
}

/** Each purpose has its own series, so that timing cannot shift one's draws into another's. */
export function seededChance(seed: number, purpose: string): Chance {
  let draws = 0;
  const next = (): number =>
    createHash("sha256").update(`${seed} ${purpose} ${draws++}`).digest().readUInt32BE() / 2 ** 32;
  const indexBelow = (length: number): number => Math.floor(next() * length);

  return {
    between: (least, most) => least + next() * (most - least),
    pick: (items) => items[indexBelow(items.length)],
    dealer: <Item>(items: readonly Item[]) => {
      const left: Item[] = [];
      return () => {
        if (left.length === 0) left.push(...items);
        return left.splice(indexBelow(left.length), 1)[0];
      };
    },
  };
}
