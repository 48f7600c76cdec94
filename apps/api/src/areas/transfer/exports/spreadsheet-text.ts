// A spreadsheet runs a cell that starts with one of these, and shows it as text after an apostrophe.
// Text that already has apostrophes before one gets another, so that the change can be undone.
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

export function escapeFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unescapeFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
