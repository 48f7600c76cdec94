export type DecimalMark = "." | ",";

const WRITTEN_WITH = {
  ".": /^[+-]?(?:\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?(?:e[+-]?\d+)?$/i,
  ",": /^[+-]?(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?(?:e[+-]?\d+)?$/i,
};

function compact(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/(?<=\d)[ '’](?=\d{3}\b)/g, "")
    .replace("−", "-");
}

/** The decimal marks with which text is a number. `1,234` has both, and so has `12`. */
export function marksFor(text: string): DecimalMark[] {
  const plain = compact(text);
  // Normalising has made 102 of 10².
  return /^[+-]?[.,]?\d/.test(plain) && (plain === text || !/\p{No}/u.test(text))
    ? ([".", ","] as const).filter((mark) => WRITTEN_WITH[mark].test(plain))
    : [];
}

/** Null if the text is no number, or could be two and its column does not show which. */
export function readNumber(text: string, columnMark: DecimalMark | null): number | null {
  const [only, other] = marksFor(text);
  const plain = compact(text);
  const mark = other && /[.,]/.test(plain) ? columnMark : only;
  if (!mark) return null;
  const number = Number(plain.replaceAll(mark === "." ? "," : ".", "").replace(",", "."));
  return Number.isFinite(number) ? number : null;
}
