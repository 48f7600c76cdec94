import { storableText } from "../input/parse-input.ts";

/** Search text as LIKE should see it, with its wildcards made ordinary characters. */
export function searchText(text: string | null | undefined): string | undefined {
  const trimmed = storableText(text ?? "")
    .trim()
    .slice(0, 254);
  return trimmed ? storableText(trimmed).replace(/[\\%_]/g, "\\$&") : undefined;
}
