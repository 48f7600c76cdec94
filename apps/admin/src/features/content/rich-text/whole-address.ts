/** What someone means by an address that they typed, or null if it is none. */
export function wholeAddress(typed: string): string | null {
  const text = typed.trim();
  if (/^(?:\{[{%]|https?:\/\/[^\s/]|mailto:.|tel:.)/i.test(text)) return text;
  if (/^[^\s@/:]+@[^\s@/]+\.[^\s@/]+$/.test(text)) return `mailto:${text}`;
  return /^[^\s/:.]+(?:\.[^\s/:.?#]+)+(?::\d+)?(?:$|[/?#])/.test(text) ? `https://${text}` : null;
}
