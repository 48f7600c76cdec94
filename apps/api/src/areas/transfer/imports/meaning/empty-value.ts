/** What databases and spreadsheets write for no value. Not for names: Nan and Null are names. */
export function isEmptyValue(text: string): boolean {
  return /^(?:|null|none|nil|nan|nat|#?n\/a|-+|\\n|0+[-/]0+[-/]0+(?:[ t]00:00:00)?)$/i.test(text);
}
