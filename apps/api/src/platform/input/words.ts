/** Normalises text for comparing: lower case, with no accents, spaces or punctuation. */
export function fold(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Without what copying and keyboards add: invisible characters, odd spaces and full-width forms. */
export function plainText(text: string): string {
  return text
    .replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g, "")
    .replace(/\p{Zs}/gu, " ")
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .trim();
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
