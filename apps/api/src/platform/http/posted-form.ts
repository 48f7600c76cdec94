import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { refusal } from "../input/input-error.ts";
import { isNestedTooDeep } from "../input/nesting.ts";

export interface PostedForm {
  /** In the order posted, with every repeat. An upload's value is its file's name. */
  entries: { name: string; value: string; isFile?: boolean }[];
  isJson: boolean;
}

/** Until its charset is known, its text is bytes, one to a character. */
type RawEntry = PostedForm["entries"][number] & { charset?: string };

/** Reads a form that anyone may have written. `Request.formData` knows only UTF-8. */
export async function readPostedForm(request: Request): Promise<PostedForm> {
  const type = request.headers.get("content-type") ?? "";
  const body = Buffer.from(await request.arrayBuffer()).toString("latin1");
  const charset = parameter(type, "charset");
  // `fetch` calls JSON plain text unless it is told otherwise.
  if (/^[^;]*json/i.test(type) || /^\s*\{/.test(body))
    return { entries: jsonEntries(decode(body, charset)), isJson: true };

  const boundary = parameter(type, "boundary");
  const raw = boundary ? multipartEntries(body, boundary) : urlEncodedEntries(body);
  const declared = raw.find(({ name }) => name === "_charset_")?.value || charset;
  const isUnicode = declared
    ? /^utf-?8$/i.test(declared)
    : raw.some(({ value }) => /\P{ASCII}/u.test(value) && isUtf8(Buffer.from(value, "latin1")));
  const entries = raw
    .filter(({ name }) => name !== "_charset_")
    .map(({ name, value, isFile, charset = declared }) => {
      const text = decode(value, charset);
      return { name: decode(name, declared), value: isUnicode ? text : unescaped(text), isFile };
    });
  return { entries, isJson: false };
}

function parameter(header: string, name: string): string | undefined {
  const match = new RegExp(`; *${name}=(?:"([^"]*)"|([^;\\s]*))`, "i").exec(header);
  return match?.[1] ?? match?.[2];
}

function urlEncodedEntries(body: string): RawEntry[] {
  // With each byte of an escape escaped as UTF-8, the parser gives the bytes back.
  const widened = body.replace(/%([89a-f][\da-f])|[\x80-\xff]/gi, (byte, hex?: string) =>
    encodeURIComponent(hex ? String.fromCharCode(parseInt(hex, 16)) : byte),
  );
  return [...new URLSearchParams(widened)].map(([name, value]) => ({ name, value }));
}

function multipartEntries(body: string, boundary: string): RawEntry[] {
  return `\r\n${body}`.split(`\r\n--${boundary}`).flatMap((part) => {
    const end = part.indexOf("\r\n\r\n");
    const headers = part.slice(0, Math.max(end, 0));
    const [name, fileName] = [parameter(headers, "name"), parameter(headers, "filename")];
    if (name === undefined) return [];
    const value = fileName ?? part.slice(end + 4);
    return { name, value, isFile: fileName !== undefined, charset: parameter(headers, "charset") };
  });
}

function decode(raw: string, charset: string | undefined): string {
  const bytes = Buffer.from(raw, "latin1");
  try {
    const decoder = new TextDecoder(charset);
    // Programs declare these two whatever they send, and the bytes tell them apart.
    if (!/^(utf-8|windows-1252)$/.test(decoder.encoding)) return decoder.decode(bytes);
  } catch {
    // An unknown charset is as good as none.
  }
  // Node 20 reads Windows-1252 as Latin-1, which has no € or curly quotes.
  return iconv.decode(bytes, isUtf8(bytes) ? "utf8" : "windows-1252");
}

/** A browser sends a character that its page's charset lacks as `&#321;`. */
function unescaped(text: string): string {
  return text.replace(/&#(\d{3,6});/g, (reference, code: string) =>
    Number(code) >= 160 ? String.fromCodePoint(Number(code)) : reference,
  );
}

function jsonEntries(text: string): PostedForm["entries"] {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw refusal("INVALID", null, "The request is not valid JSON.");
  }
  if (typeof json !== "object" || !json || Array.isArray(json) || isNestedTooDeep(json))
    throw refusal("INVALID", null, 'Send one JSON object, such as {"email": "jo@example.com"}.');
  return Object.entries(json).flatMap(([name, value]) => flatten(name, value));
}

/** Names the parts of a JSON value as a form would: `fields.topics`, once for each item of a list. */
export function flatten(name: string, value: unknown): PostedForm["entries"] {
  if (Array.isArray(value)) return value.flatMap((item) => flatten(name, item));
  if (value === null || value === undefined) return [];
  return typeof value === "object"
    ? Object.entries(value).flatMap(([key, item]) => flatten(`${name}.${key}`, item))
    : [{ name, value: typeof value === "string" ? value : JSON.stringify(value) }];
}
