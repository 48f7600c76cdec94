/** One case-insensitive pattern from several lines of alternatives. */
export function anyOf(...alternatives: string[]): RegExp {
  return new RegExp(alternatives.join("|"), "i");
}
