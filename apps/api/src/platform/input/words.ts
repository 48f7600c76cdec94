/** Normalises text for comparing: lower case, with no accents, spaces or punctuation. */
export function fold(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Looks up text among space-separated words, however it is spelled. */
export function dictionary<Key extends string>(
  words: Partial<Record<Key, string>>,
): (text: string) => Key | undefined {
  const entries = Object.entries(words) as [Key, string][];
  const keys = new Map(
    entries.flatMap(([key, list]) =>
      list
        .trim()
        .split(/\s+/)
        .map((word) => [fold(word), key] as const),
    ),
  );
  return (text) => keys.get(fold(text));
}
