import { formatNamedAddress } from "../addresses/named-address.ts";
import type { OutgoingEmail } from "./transport.ts";

/** List-Id (RFC 2919) and one-click unsubscribe (RFC 8058). Empty for mail that has no list. */
export function listHeaders(email: Pick<OutgoingEmail, "list">): Record<string, string> {
  if (!email.list) return {};
  const { unsubscribeUrl, unsubscribeMailto } = email.list;
  const mailto = unsubscribeMailto ? `, <${bracketSafe(unsubscribeMailto)}>` : "";
  return {
    "List-Id": listId(email.list),
    "List-Unsubscribe": `<${bracketSafe(unsubscribeUrl)}>${mailto}`,
    "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
  };
}

/** The name is optional in this header, so one that would need encoding is left out. */
export function listId(list: { id: string; name: string }): string {
  const id = bracketSafe(list.id);
  const name = /\P{ASCII}/u.test(list.name) ? null : list.name;
  const named = formatNamedAddress({ address: id, name });
  return named === id ? `<${id}>` : named;
}

function bracketSafe(value: string): string {
  return value.replace(/[\s\p{Cc}<>]/gu, "");
}
