import { bareAddress } from "../input/addresses.ts";
import { storableText } from "../input/parse-input.ts";
import { plainText } from "../input/words.ts";

/**
 * Search text as LIKE should see it, with its wildcards made ordinary characters. Put it and the
 * stored text through the SQL function `comparable`.
 */
export function searchText(text: string | null | undefined): string | undefined {
  const typed = text?.trim().slice(0, 254);
  if (!typed) return undefined;
  // What `comparable` would turn into ASCII must be so already, since that chooses the index.
  const plain = plainText(/^\W*mailto:/i.test(typed) ? bareAddress(typed) : typed)
    .normalize("NFKC")
    .replace(/[ßẞ]/g, "ss")
    .replaceAll("İ", "I");
  // Invisible characters alone must not select everyone.
  return storableText(plain || "\uFFFD").replace(/[\\%_]/g, "\\$&");
}
