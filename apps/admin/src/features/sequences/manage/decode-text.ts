/** A JSON file's text, however an editor saved it. Nothing marks a code page, so that is a guess. */
export function decodeText(bytes: Uint8Array): { text: string; isGuess: boolean } {
  const [first, second] = bytes;
  // JSON starts with ASCII, so UTF-16 shows in a zero byte if it has no byte-order mark.
  const isLittleEndian = (first === 0xff && second === 0xfe) || second === 0;
  const isBigEndian = (first === 0xfe && second === 0xff) || first === 0;
  const encoding = isLittleEndian ? "utf-16le" : isBigEndian ? "utf-16be" : "utf-8";
  try {
    return {
      text: new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes),
      isGuess: false,
    };
  } catch {
    return { text: new TextDecoder("windows-1252").decode(bytes), isGuess: true };
  }
}
