/** The full URL for a typed link, or null if the text is not a link. */
export function normalizeLink(typed: string): string | null {
  const text = typed.trim();
  if (/^(?:\{[{%]|https?:\/\/[^\s/]|mailto:.|tel:.)/i.test(text)) return text;
  if (/^[^\s@/:]+@[^\s@/]+\.[^\s@/]+$/.test(text)) return `mailto:${text}`;
  return /^[^\s/:.]+(?:\.[^\s/:.?#]+)+(?::\d+)?(?:$|[/?#])/.test(text) ? `https://${text}` : null;
}
