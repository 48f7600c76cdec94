/**
 * The known word that `typed` is most likely a slip for, whatever its case. A slip is a letter
 * added, lost, changed or swapped with the next: one in a short word, and two in a long one.
 */
export function likelyWord(typed: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let fewest = Infinity;
  for (const word of known) {
    const allowed = word.length < 4 ? 0 : word.length < 12 ? 1 : 2;
    for (let slips = 0; slips <= allowed && slips < fewest; slips++) {
      if (isWithin(slips, typed.toLowerCase(), word.toLowerCase())) [best, fewest] = [word, slips];
    }
  }
  return best;
}

function isWithin(slips: number, one: string, other: string): boolean {
  if (one === other) return true;
  if (slips === 0 || Math.abs(one.length - other.length) > slips) return false;
  let at = 0;
  while (one[at] === other[at]) at++;
  const skipping = (inOne: number, inOther: number): boolean =>
    isWithin(slips - 1, one.slice(at + inOne), other.slice(at + inOther));
  const isSwap = one[at] === other[at + 1] && one[at + 1] === other[at];
  return skipping(1, 1) || skipping(1, 0) || skipping(0, 1) || (isSwap && skipping(2, 2));
}
