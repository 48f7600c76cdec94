import { plainText } from "../../../../platform/input/words.ts";

const ADDRESS = /^[^\s@<>,;|"():]+@[^\s@<>,;|"():]+\.[^\s@<>,;|"():]+$/;
const NAMED = /^([^<>＜＞]*)[<＜]([^<>＜＞]*)[>＞]$/;
const INVISIBLE = /[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g;
const MAX_NAMED_ADDRESS_LENGTH = 1000;

/** Takes apart what people and programs write for one address: `Name <a@b.c>`, `mailto:a@b.c`. */
export function splitNamedAddress(cell: string): { address: string; name: string } {
  // Google Contacts puts all of a person's addresses in one cell. One person gets one copy.
  const [first = ""] = cell.replace(INVISIBLE, "").split(" ::: ");
  const text = first.trim();
  const [, name = "", address = text] = NAMED.exec(text) ?? [];
  return {
    address: plainText(address).replace(/^mailto:([^?]*).*/i, "$1"),
    name: name.includes("@") ? "" : unquote(name.trim()),
  };
}

function unquote(name: string): string {
  return /^".*"$|^'.*'$/.test(name) ? name.slice(1, -1).replace(/\\(.)/g, "$1") : name;
}

/**
 * A quick check, for finding the column of addresses. It does not say that the address is valid.
 */
export function holdsAddress(cell: string): boolean {
  if (!/[@＠]/.test(cell) || cell.length > MAX_NAMED_ADDRESS_LENGTH) return false;
  return ADDRESS.test(splitNamedAddress(cell).address);
}

/**
 * `Ana Lima ana@example.com` as an address and a name. A word in lower case before the address is
 * no name: it may be a status, or the first half of `ana lima@example.com`.
 */
export function splitBareName(line: string): [string, string] | null {
  if (line.length > MAX_NAMED_ADDRESS_LENGTH || /[,;|\t<>"]/.test(line.trim())) return null;
  const words = line.trim().split(/\s+/);
  const address = words.pop() ?? "";
  if (/^[-–—:]$/.test(words.at(-1) ?? "")) words.pop();
  const name = words.join(" ").replace(/:$/, "");
  const isName = /^(?!\p{Ll}+$)\p{L}/u.test(words.at(-1) ?? "") && !name.includes("@");
  return isName && holdsAddress(address) ? [address, name] : null;
}

/** Most lines must agree, since one alone may be an address with a space typed into it. */
export function hasBareNames(lines: string[]): boolean {
  const withAddress = lines.filter((line) => line.includes("@"));
  return withAddress.filter(splitBareName).length > withAddress.length / 2;
}

/** Splits an address list, as written in a mail program's To field. */
export function splitAddressList(line: string): string[] {
  const parts = line.match(/(?:"(?:[^"\\]|\\.){0,500}"|[^,;\t])+/g) ?? [];
  const namedAddresses: string[] = [];
  for (const part of parts.map((each) => each.trim()).filter(Boolean)) {
    const previous = namedAddresses.at(-1);
    // The comma of an unquoted "Doe, Jo <jo@example.com>".
    if (previous && !previous.includes("@") && /^[^<@]+</.test(part)) {
      namedAddresses[namedAddresses.length - 1] = `${previous}, ${part}`;
    } else if (!part.includes("<") && part.includes(" ") && part.split(/ +/).every(holdsAddress)) {
      for (const address of part.split(/ +/)) namedAddresses.push(address);
    } else {
      namedAddresses.push(part.replace(/^"([^"]*)"$/, "$1"));
    }
  }
  return namedAddresses;
}

/** Whether text is a list of addresses with no columns, as people paste from a mail program. */
export function isAddressList(lines: string[]): boolean {
  const split = lines.map(splitAddressList).filter((parts) => parts.length > 0);
  const firstAddress = split.findIndex((parts) => parts.some(holdsAddress));
  if (firstAddress < 0 || split.slice(0, firstAddress).some((parts) => parts.length > 1)) {
    return false;
  }
  const parts = split.slice(firstAddress).flat();
  const isPlainColumn = parts.length === split.length - firstAddress;
  if (isPlainColumn && !parts.some((part) => part.includes("<"))) return false;
  // Any other text beside an address could be a status, and makes this a table.
  return split.every(
    (each, index) =>
      each.length === 1 ||
      // The sample may end in the middle of an address.
      each
        .slice(0, index === split.length - 1 && each.length > 100 ? -1 : undefined)
        .every((part) => part.includes("@")),
  );
}
