/** Letters that Unicode does not decompose, and that people type for one another. */
const LOOK_ALIKES = new Map(
  "ıi łl đd øo æae ßss ςσ يی ىی كک ةه".split(" ").map((pair) => [pair[0], pair.slice(1)]),
);

/** Lower case, ordinary width, and no accents or vowel points. */
function fold(text: string): string {
  return (
    text
      // Normalising sorts a run of marks, in quadratic time.
      .replace(/[\p{M}\uff9e\uff9f]{9,}|\p{Cf}/gu, "")
      .normalize("NFKD")
      .toLowerCase()
      .replace(/(?=\p{M})[\u0300-\u06ff]|\u093c|\ufe0f|\u0640/gu, "")
      .replace(/[ıłđøæßςيىكة]/g, (letter) => LOOK_ALIKES.get(letter) ?? letter)
      .normalize()
  );
}

/** Folded words with one space between them, which is what the patterns of `words` read. */
export function plainWords(text: string): string {
  return fold(text)
    .replace(/['’´`]/g, "")
    .replace(/[a-z]+/g, " $& ")
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")
    .trim();
}

/** Latin to Devanagari. Thai, Chinese, Japanese and Korean have no word edges to rely on. */
const SPACED_LETTER = "[a-z\\u0370-\\u097f]";
/** Arabic and Hebrew join "and", "the" and prepositions to the next word. */
const PREFIX = "[وفبلاובלהמש]{0,3}";

/**
 * The source of a pattern for whole words, from alternatives in their usual spelling. A new line is
 * `|`, `*` is the rest of a word and `~` is a few words. Both are bounded, so matching stays linear.
 */
export function words(...alternatives: string[]): string {
  const source = fold(alternatives.join("|"))
    .replace(/\n */g, "|")
    .replaceAll("*", "[^ ]{0,16}")
    .replaceAll("~", " (?:.{0,30} )?");
  return `(?<!${SPACED_LETTER})${PREFIX}(?:${source})(?!${SPACED_LETTER})`;
}
