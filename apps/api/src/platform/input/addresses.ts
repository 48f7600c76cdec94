import { normaliseAddress } from "@dripline/mailer/addresses";
import { plainText } from "./words.ts";

/** The address in what people paste for one: `mailto:a@b.c`, `Name <a@b.c>`. Other text is only tidied. */
export function bareAddress(typed: string): string {
  const text = plainText(typed);
  const address = /^[^<>@\r\n]*<([^<>]*)>$/.exec(text)?.[1]?.trim() ?? text;
  const linked = /^mailto:([^?]*)/i.exec(address)?.[1];
  return (
    linked?.replace(/%([2-7][\da-f])/gi, (_escape, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    ) ?? address
  );
}

export function readAddress(typed: string): ReturnType<typeof normaliseAddress> {
  // As it stands first, since a joiner is part of some domains' names.
  const exact = normaliseAddress(typed);
  return exact.ok ? exact : normaliseAddress(bareAddress(typed));
}

const HOST_FIRST = /^(?:\/\/)?[\p{L}\p{M}\d-]+(?:\.[\p{L}\p{M}\d-]+)+(?::\d+)?(?:[/?#]|$)/u;
const FILE_NAME = /^[^/]*\.(?:html?|php|aspx?|pdf)(?:[?#]|$)/i;

/** Null unless it is an http or https address. One that starts with its host gets https. */
export function readWebAddress(typed: string): string | null {
  const text = /^https?:\/\//i.test(typed) ? typed : plainText(typed);
  const isBare = HOST_FIRST.test(text) && !FILE_NAME.test(text);
  const full = isBare ? `https://${text}` : text;
  return /^https?:\/\//i.test(full) && URL.canParse(full) ? new URL(full).href : null;
}
