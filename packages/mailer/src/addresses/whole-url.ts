const OPENING = /^[\s"'(<>[]?$/;
/** The end of an attribute, or of a word. Mail programs leave closing punctuation out of a link. */
const ENDING = /["']|[.,;:!?)\]>]*(?:[\s<]|$)/y;

/** Where `url` is certain to be a whole link in `text`, and not part of another. */
export function positionsOfUrl(text: string, url: string): number[] {
  const positions: number[] = [];
  if (url === "") return positions;
  for (let at = text.indexOf(url); at !== -1; at = text.indexOf(url, at + url.length)) {
    ENDING.lastIndex = at + url.length;
    if (ENDING.test(text) && OPENING.test(text.charAt(at - 1))) positions.push(at);
  }
  return positions;
}
