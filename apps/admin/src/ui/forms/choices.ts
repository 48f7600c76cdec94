import type { Choice } from "./input";

/** The choices of a filter: first the one that filters nothing, then each entry. */
export function choicesOf(entries: Record<string, { label: string }>, anyLabel: string): Choice[] {
  return [
    { value: "", label: anyLabel },
    ...Object.entries(entries).map(([value, { label }]) => ({ value, label })),
  ];
}

/** Text from the URL can be anything. Null unless it names an entry. */
export function keyIn<Key extends string>(entries: Record<Key, unknown>, text: string): Key | null {
  return Object.hasOwn(entries, text) ? (text as Key) : null;
}
