/** What follows a URL when it is only the start of a longer one. Closing punctuation is not. */
const CONTINUATION = /[.,;:!?]*[\w/#%=+~-]/y;

/** Where `url` appears in `text` as a whole link, and not as part of another. */
export function positionsOfUrl(text: string, url: string): number[] {
  const positions: number[] = [];
  if (url === "") return positions;
  for (let at = text.indexOf(url); at !== -1; at = text.indexOf(url, at + url.length)) {
    CONTINUATION.lastIndex = at + url.length;
    if (!CONTINUATION.test(text) && !/[\w=/]/.test(text.charAt(at - 1))) positions.push(at);
  }
  return positions;
}
