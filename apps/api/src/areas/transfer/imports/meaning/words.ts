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

const answer = dictionary({
  yes: "yes y true t on x ja j oui sí sim tak ano evet да так wahr vrai verdadero verdadeiro vero waar prawda истина 是 はい",
  no: "no n false f off nein non não nee nej nei nie ne hayır нет ні falsch faux falso onwaar fałsz ложь 否 いいえ",
});

export function yesOrNo(text: string): boolean | undefined {
  if (text === "1" || text === "0") return text === "1";
  const word = answer(text);
  return word && word === "yes";
}

/** What databases and spreadsheets write for no value. Not for names: Nan and Null are names. */
export function isEmptyValue(text: string): boolean {
  return /^(?:|null|none|nil|nan|nat|#?n\/a|-+|\\n|0+[-/]0+[-/]0+(?:[ t]00:00:00)?)$/i.test(text);
}
