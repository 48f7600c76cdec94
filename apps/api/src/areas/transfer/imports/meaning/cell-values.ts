import { isNestedTooDeep } from "../../../../platform/input/nesting.ts";
import { storableText } from "../../../../platform/input/parse-input.ts";
import { unescapeFormula } from "../../exports/spreadsheet-text.ts";

/** A cell's text. Our own exports are taken as they are; other files are tidied. */
export function cleanCell(cell: string, isVerbatim = false): string {
  if (/^[\w@.][ -~]*[!-~]$/.test(cell) && cell !== "NULL") return cell;
  if (isVerbatim) return unescapeFormula(storableText(cell));
  const text = storableText(cell.replaceAll("\0", ""))
    .normalize("NFC")
    .replaceAll("\u00a0", " ")
    .replace(/\r\n?/g, "\n")
    .trim();
  if (text === "NULL" || text === "\\N") return "";
  // ="0123" is how exporters make Excel keep a leading zero.
  return unescapeFormula(text.replace(/^="([^"]*)"$/, "$1"));
}

export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

/** A tag cell is a second layer of CSV, or a list in brackets. */
export function splitTags(cell: string, separator?: string, isVerbatim = false): string[] {
  const list = !isVerbatim && /^\[.*\]$/s.test(cell) ? readLiteral(cell) : null;
  if (Array.isArray(list)) return list.map((tag) => oneLine(textOf(tag))).filter(Boolean);
  if (separator === " ::: " || (!isVerbatim && cell.includes(" ::: "))) {
    // Google's own labels, such as "* myContacts", are not the owner's.
    return cell
      .split(":::")
      .map(oneLine)
      .filter((tag) => tag && !tag.startsWith("* "));
  }
  const marks = separator ?? ",;|\n";
  const tags = cell.matchAll(
    new RegExp(` *"((?:[^"]|"")*)" *(?=[${marks}]|$)|([^${marks}]+)`, "g"),
  );
  return [...tags]
    .map(([, inQuotes, bare = ""]) => inQuotes?.replaceAll('""', '"') ?? bare)
    .map((tag) => (isVerbatim ? tag.trim() : oneLine(tag)))
    .filter(Boolean);
}

/** The entries of a JSON object or a Python dictionary, as text; null if it is neither, or too deep. */
export function readAttributes(cell: string): [string, string][] | null {
  const value = readLiteral(cell);
  if (typeof value !== "object" || value === null || Array.isArray(value)) return null;
  if (isNestedTooDeep(value)) return null;
  return Object.entries(value).map(([key, item]) => [cleanCell(key), cleanCell(textOf(item))]);
}

function textOf(value: unknown): string {
  if (value === null) return "";
  return storableText(typeof value === "string" ? value : JSON.stringify(value));
}

const PYTHON_WORDS: Partial<Record<string, string>> = {
  True: "true",
  False: "false",
  None: "null",
};

function readLiteral(text: string): unknown {
  const json = text.replace(
    /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\b(?:True|False|None)\b/g,
    (token) => {
      const inner = token.slice(1, -1).replace(/\\.|"/g, (piece) => {
        if (piece === "\\x") return "\\u00";
        return piece === '"' ? '\\"' : piece === "\\'" ? "'" : piece;
      });
      return PYTHON_WORDS[token] ?? `"${inner}"`;
    },
  );
  try {
    return JSON.parse(json);
  } catch {
    return null;
  }
}
